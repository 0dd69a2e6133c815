import { RequestError } from '../request/RequestError.ts'
import type { Page } from './types.ts'

/** Makes a bad page fail its request, where it would otherwise throw in the reducer. */
export function checkPage<Item, Cursor>(
  page: Page<Item, Cursor>,
  getId: (item: Item) => unknown,
): Page<Item, Cursor> {
  try {
    page.items.forEach((item) => getId(item))
    return page
  } catch (cause) {
    const message = 'fetchPage must give { items: [...] }, with items that getId can read.'
    throw new RequestError({ kind: 'parse', message }, { cause })
  }
}
