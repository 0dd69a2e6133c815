import { sameValue } from '../feature/sameValue.ts'
import type { Page } from './types.ts'

interface CursorTrail {
  /** Notes a request's cursor. A first page, which has none, starts a new trail. */
  follow: (cursor: unknown) => void
  /** Makes a page the last one if it leads back to an earlier one, as it would for ever. */
  endIfCircling: <Item, Cursor>(page: Page<Item, Cursor>) => Page<Item, Cursor>
}

export function createCursorTrail(): CursorTrail {
  let cursors: unknown[] = []
  return {
    follow: (cursor) => void (cursors = cursor === undefined ? [] : [...cursors, cursor]),
    endIfCircling: (page) =>
      cursors.some((past) => sameValue(past, page.nextCursor))
        ? { ...page, nextCursor: null }
        : page,
  }
}
