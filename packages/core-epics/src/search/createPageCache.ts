import { asyncScheduler } from 'rxjs'
import { checkCount, checkDuration } from '../feature/checkOption.ts'
import { sameValue } from '../feature/sameValue.ts'
import type { Narrow, Page, PageRequest } from './types.ts'

export interface CachePolicy {
  /** Beyond this many first pages, the least recently used goes. Default: 50. */
  maxEntries: number
  /** How long a page is good for, from its arrival. Default: 30,000. */
  ttlMs: number
}

export interface PageCache<Item, Cursor> {
  /** The request's own page, or else one narrowed from a complete result. */
  get: (request: Request) => Page<Item, Cursor> | undefined
  set: (request: Request, page: Page<Item, Cursor>) => void
  clear: () => void
}

type Request = PageRequest<unknown, unknown>

/** Keeps first pages. It expires them when they are read, so it needs no timer. */
export function createPageCache<Item, Cursor>(
  { maxEntries, ttlMs }: CachePolicy,
  narrow: Narrow<Item> | undefined,
): PageCache<Item, Cursor> {
  type Entry = Request & { page: Page<Item, Cursor>; expiresAt: number }
  /** The most recently used first. */
  let entries: Entry[] = []

  function use(entry: Entry): Page<Item, Cursor> {
    entries = [entry, ...entries.filter((other) => other !== entry)].slice(0, maxEntries)
    return entry.page
  }

  return {
    get({ query, filters, cursor }) {
      if (cursor !== undefined) return undefined
      const now = asyncScheduler.now()
      entries = entries.filter(({ expiresAt }) => now < expiresAt)
      const [closest] = entries
        .filter(
          (it) => it.query === query || (narrow && query.startsWith(it.query) && isWhole(it.page)),
        )
        .filter((it) => sameValue(it.filters, filters))
        .sort((a, b) => b.query.length - a.query.length)
      if (!closest) return undefined
      const page = use(closest)
      if (closest.query === query) return page
      const items = narrow?.(page.items, query)
      return items ? { items, total: page.total == null ? undefined : items.length } : undefined
    },
    set(request, page) {
      if (request.cursor !== undefined) return
      use({ ...request, page, expiresAt: asyncScheduler.now() + ttlMs })
    },
    clear: () => void (entries = []),
  }
}

function isWhole({ items, nextCursor, total }: Page<unknown, unknown>): boolean {
  return nextCursor == null && (total ?? 0) <= items.length
}

export function resolveCache(cache: Partial<CachePolicy> | false = {}): CachePolicy {
  const { maxEntries = 50, ttlMs = 30_000 } = cache || { maxEntries: 0 }
  return {
    maxEntries: checkCount('cache.maxEntries', maxEntries),
    ttlMs: checkDuration('cache.ttlMs', ttlMs),
  }
}
