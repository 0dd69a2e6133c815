import type { ActionCreatorWithoutPayload, ActionCreatorWithPayload } from '@reduxjs/toolkit'
import { createActions } from '../feature/createActions.ts'
import type { Failure } from '../request/RequestError.ts'
import type { Page, PageRequest } from './types.ts'

type About<Filters, Cursor, Detail = unknown> = ActionCreatorWithPayload<
  { request: PageRequest<Filters, Cursor> } & Detail
>

export interface SearchActions<Item, Filters, Cursor> {
  queryChanged: ActionCreatorWithPayload<string>
  /** Replaces the filters. */
  filtersChanged: ActionCreatorWithPayload<Filters>
  /** Skips what is left of the debounce. */
  submitted: ActionCreatorWithoutPayload
  /** Asks for the first page again, past the cache. */
  refreshed: ActionCreatorWithoutPayload
  nextPageRequested: ActionCreatorWithoutPayload
  /** Empties the text, and keeps the filters. */
  cleared: ActionCreatorWithoutPayload

  /** From the epic: the debounce is over. */
  sent: About<Filters, Cursor>
  /** From the epic: an attempt failed, and another follows in `waitMs`. */
  retrying: About<Filters, Cursor, { error: Failure; waitMs: number }>
  /** From the epic: a page came, from the server or the cache. */
  answered: About<Filters, Cursor, { page: Page<Item, Cursor> }>
  /** From the epic: the last attempt failed. */
  failed: About<Filters, Cursor, { error: Failure }>
}

export function searchActions<Item, Filters, Cursor>(
  name: string,
): SearchActions<Item, Filters, Cursor> {
  return createActions(name, [
    'queryChanged',
    'filtersChanged',
    'submitted',
    'refreshed',
    'nextPageRequested',
    'cleared',
    'sent',
    'retrying',
    'answered',
    'failed',
  ])
}
