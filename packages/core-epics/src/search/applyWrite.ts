import type { SearchState, Write } from './types.ts'

/** The state with a new list, in which the item is replaced or removed if it is listed. */
export function applyWrite<Item, State extends SearchState<Item, unknown, unknown>>(
  state: State,
  write: Write<Item>,
  getId: (item: Item) => unknown,
): State {
  const items = state.items
    .map((item) => (write.id != null && getId(item) === write.id ? write.item : item))
    .filter((item) => item !== undefined)
  const status = state.status === 'success' && items.length === 0 ? 'empty' : state.status
  const total = state.total && state.total + items.length - state.items.length
  return { ...state, items, status, total }
}
