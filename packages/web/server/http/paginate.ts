import type { Page } from '../../shared/api.ts'
import { fingerprint } from '../fingerprint.ts'
import { refusal } from './refusal.ts'

export interface Entry<Item> {
  position: number
  item: Item
}

interface Listing<Item> {
  /** Whatever decides the list's contents and order. A cursor suits only the same scope. */
  scope: unknown[]
  total: number
  /** Up to `limit` entries that follow the one at position `after`, or the first ones. */
  read(after: number | undefined, limit: number): Entry<Item>[]
}

export const PAGE_SIZE = 20

/** The page of a listing that `cursor` points at; a blank cursor means the first. */
export function paginate<Item>(listing: Listing<Item>, cursor: string): Page<Item> {
  const cursorAt = (position: number): string =>
    `${position}-${fingerprint(listing.scope, position)}`

  const after = cursor ? Number.parseInt(cursor, 10) : undefined
  if (after !== undefined && !(Number.isSafeInteger(after) && cursor === cursorAt(after))) {
    throw refusal(400, 'cursor: it does not belong to this search; start from the first page')
  }

  // One entry more than a page tells whether there is a next page.
  const entries = listing.read(after, PAGE_SIZE + 1)
  const last = entries.length > PAGE_SIZE ? entries[PAGE_SIZE - 1] : undefined
  return {
    items: entries.slice(0, PAGE_SIZE).map(({ item }) => item),
    nextCursor: last && cursorAt(last.position),
    total: listing.total,
  }
}
