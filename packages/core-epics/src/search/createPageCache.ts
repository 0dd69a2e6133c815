import { asyncScheduler } from 'rxjs'
import { checkCount, checkDuration, checkPolicy } from '../feature/checkOption.ts'
import { valueKey } from '../feature/valueKey.ts'
import type { PageRequest } from './types.ts'

export interface CachePolicy {
  /** Beyond this many first pages, the least recently used goes. Default: 50. */
  maxEntries: number
  /** How long a page is good for, from its arrival. Default: 30,000. */
  ttlMs: number
}

export interface PageCache<Page> {
  get: (request: PageRequest<unknown, unknown>) => Page | undefined
  set: (request: PageRequest<unknown, unknown>, page: Page) => void
  clear: () => void
}

/** Keeps first pages. It expires them when they are read, so it needs no timer. */
export function createPageCache<Page>({ maxEntries, ttlMs }: CachePolicy): PageCache<Page> {
  // A Map keeps insertion order, so inserting on each use leaves the least recently used first.
  const entries = new Map<string, { page: Page; expiresAt: number }>()

  return {
    get(request) {
      const key = valueKey(request)
      const entry = entries.get(key)
      entries.delete(key)
      if (!entry || asyncScheduler.now() >= entry.expiresAt) return undefined
      entries.set(key, entry)
      return entry.page
    },
    set(request, page) {
      if (request.cursor !== undefined) return
      const key = valueKey(request)
      entries.delete(key)
      entries.set(key, { page, expiresAt: asyncScheduler.now() + ttlMs })
      if (entries.size > maxEntries) entries.delete(entries.keys().next().value!)
    },
    clear: () => entries.clear(),
  }
}

export function resolveCache(cache: Partial<CachePolicy> | false = {}): CachePolicy {
  const { maxEntries = 50, ttlMs = 30_000 } = checkPolicy('cache', cache) ?? { maxEntries: 0 }
  return {
    maxEntries: checkCount('cache.maxEntries', maxEntries),
    ttlMs: checkDuration('cache.ttlMs', ttlMs),
  }
}
