import type { Page, Store } from '../../shared/api.ts'
import { foldedWords } from '../../shared/foldedWords.ts'
import { type Entry, paginate } from '../http/paginate.ts'
import { refusal } from '../http/refusal.ts'
import type { Database } from '../sqlite/openDatabase.ts'
import { matchTiers } from './matchTiers.ts'

export interface Stores {
  search(query: string, cursor?: string): Page<Store>
  /** Refuses an unknown id with a 404. */
  get(id: string): Store
}

// A match's position in the results is its tier times this, plus its rank.
const TIER_SIZE = 10_000_000

const COUNT = 'SELECT count(*) AS total FROM place_words WHERE place_words MATCH ?'

// FTS5 yields rows by id, which is the rank, so it stops after a page and sorts nothing.
const NEXT_MATCHES = `
  SELECT places.rank, id, places.name, region, country
  FROM place_words JOIN places ON places.rank = place_words.rowid
  WHERE place_words MATCH ? AND place_words.rowid > CAST(? AS INTEGER)
  ORDER BY place_words.rowid LIMIT ?`

/** The grocer has a store in every place of the index. */
export function createStores(index: Database): Stores {
  const edition = index.get('SELECT version FROM edition')

  function search(query: string, cursor = ''): Page<Store> {
    const words = foldedWords(query)
    const scope = [edition, words]
    if (words.length === 0) return paginate({ scope, total: 0, read: () => [] }, cursor)

    const { all, tiers } = matchTiers(words)
    const total = index.get<{ total: number }>(COUNT, all)?.total ?? 0

    function read(after = 0, limit: number): Entry<Store>[] {
      const entries: Entry<Store>[] = []
      for (const [tier, match] of tiers.entries()) {
        const start = tier * TIER_SIZE
        const wanted = Math.min(limit, total) - entries.length
        if (wanted === 0 || after >= start + TIER_SIZE) continue
        const rows = index.all<Store & { rank: number }>(NEXT_MATCHES, match, after - start, wanted)
        entries.push(...rows.map(({ rank, ...item }) => ({ position: start + rank, item })))
      }
      return entries
    }
    return paginate({ scope, total, read }, cursor)
  }

  function get(id: string): Store {
    const store = index.get<Store>('SELECT id, name, region, country FROM places WHERE id = ?', id)
    if (!store) throw refusal(404, 'There is no such store.')
    return store
  }

  return { search, get }
}
