import { dueRequest } from './dueRequest.ts'
import type { SearchState } from './types.ts'

/** Whether a later page is wanted: now, or as soon as a revalidation has ended. */
export function isLoadingMore(search: SearchState<unknown, unknown, unknown>): boolean {
  return search.wantsMore || dueRequest(search)?.cursor !== undefined
}
