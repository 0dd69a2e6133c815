import type { FoundStore, Page, Store } from '../../shared/api.ts'
import { type Entry, PAGE_SIZE, paginate } from '../http/paginate.ts'
import { refusal } from '../http/refusal.ts'
import type { Database } from '../sqlite/openDatabase.ts'
import { matchedName } from './matchedName.ts'
import type { Tier } from './matchTiers.ts'
import { openVocabulary } from './openVocabulary.ts'
import { readingsOf } from './readingsOf.ts'

export interface Stores {
  search(query: string, cursor?: string): Page<FoundStore>
  /** Refuses an unknown id with a 404. */
  get(id: string): Store
}

const COUNT = 'SELECT count(*) AS total FROM place_words WHERE place_words MATCH ?'

/** The grocer has a store in every place of the index. */
export function createStores(index: Database): Stores {
  const edition = index.get('SELECT version FROM edition')
  const vocabulary = openVocabulary(index)

  function search(query: string, cursor = ''): Page<FoundStore> {
    for (const tiers of readingsOf(query, vocabulary)) {
      const first = best(query, tiers, 0, PAGE_SIZE + 1)
      if (first.length === 0) continue
      const anyTier = tiers.map(({ match }) => `(${match})`).join(' OR ')
      const total = first.length > PAGE_SIZE ? count(anyTier) : first.length
      const read = (after = 0, limit: number): Entry<FoundStore>[] => {
        const found = after === 0 ? first : best(query, tiers, after, limit)
        return found.map((item, at) => ({ position: after + at + 1, item }))
      }
      return paginate({ scope: [edition, anyTier], total, read }, cursor)
    }
    return paginate({ scope: [edition], total: 0, read: () => [] }, cursor)
  }

  const count = (match: string): number => index.get<{ total: number }>(COUNT, match)?.total ?? 0

  function best(query: string, tiers: Tier[], offset: number, limit: number): FoundStore[] {
    // FTS5 yields a tier's places by rank, so the best n of all are among the first n of each.
    const heads = tiers.map(
      ({ weight }, tier) => `SELECT * FROM (
        SELECT rowid AS rank, ${tier} AS tier, ${weight} AS weight FROM place_words(?) LIMIT ?)`,
    )
    const rows = index.all<Store & { tier: number; otherNames: string }>(
      `SELECT id, name, region, country, tier, other_names AS otherNames FROM (
         SELECT rank, tier, max(weight) AS weight FROM (${heads.join(' UNION ALL ')}) GROUP BY rank
       ) JOIN places USING (rank) ORDER BY population * weight DESC, rank LIMIT ? OFFSET ?`,
      ...tiers.flatMap(({ match }) => [match, offset + limit]),
      limit,
      offset,
    )
    return rows.map(({ tier, otherNames, ...store }) => {
      const keys = tiers[tier]?.otherKeys
      return keys ? { ...store, matchedName: matchedName(otherNames, keys, query) } : store
    })
  }

  function get(id: string): Store {
    const store = index.get<Store>('SELECT id, name, region, country FROM places WHERE id = ?', id)
    if (!store) throw refusal(404, 'There is no such store.')
    return store
  }

  return { search, get }
}
