import type { PageRequest, SearchState } from './types.ts'

/** The status has the last word: a saved state that is merged in leaves an old `request` behind. */
export function dueRequest<Filters, Cursor>({
  status,
  request,
}: SearchState<unknown, Filters, Cursor>): PageRequest<Filters, Cursor> | undefined {
  return status === 'loading' ? request : undefined
}
