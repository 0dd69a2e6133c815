import { createActions } from '../actions/createActions.ts'
import type { ActionPattern, BareEventCreator, EventCreator } from '../actions/types.ts'
import type { Failure } from '../request/RequestError.ts'
import type { Page, PageRequest, SearchTerms } from './types.ts'

type About<Filters, Cursor, Detail = unknown> = EventCreator<
  { request: PageRequest<Filters, Cursor> } & Detail
>

export interface SearchActions<Item, Filters, Cursor> {
  queryChanged: EventCreator<string>
  /** Replaces the filters. */
  filtersChanged: EventCreator<Filters>
  /** Sets the text and the filters together, and searches with no debounce. */
  searched: EventCreator<SearchTerms<Filters>>
  /** Skips what is left of the debounce. */
  submitted: BareEventCreator
  /** Empties the cache, and asks for the first page again. */
  refreshed: BareEventCreator
  /** Empties the cache, asks again for every page on show, and swaps the list once all have come. */
  revalidated: BareEventCreator
  /** After a write: replaces the listed item that has this one's id, and empties the cache. */
  itemChanged: EventCreator<Item>
  /** After a write: removes the item with this id, and empties the cache. */
  itemRemoved: EventCreator<unknown>
  nextPageRequested: BareEventCreator
  /** Empties the text, and keeps the filters. */
  cleared: BareEventCreator

  /** From the epic: the debounce is over. */
  sent: About<Filters, Cursor>
  /** From the epic: an attempt failed, and another follows in `waitMs`. */
  retrying: About<Filters, Cursor, { error: Failure; waitMs: number }>
  /** From the epic: a page came, from the server or the cache. A revalidation's are joined into one. */
  answered: About<Filters, Cursor, { page: Page<Item, Cursor> }>
  /** From the epic: the last attempt failed. */
  failed: About<Filters, Cursor, { error: Failure }>
}

/** The actions that an app dispatches, as against those that the epic emits. */
const INPUTS = [
  'queryChanged',
  'filtersChanged',
  'searched',
  'submitted',
  'refreshed',
  'revalidated',
  'itemChanged',
  'itemRemoved',
  'nextPageRequested',
  'cleared',
] as const

export function searchActions<Item, Filters, Cursor>(
  name: string,
): SearchActions<Item, Filters, Cursor> {
  return createActions(name, [...INPUTS, 'sent', 'retrying', 'answered', 'failed'])
}

export function inputsOf<Item, Filters, Cursor>(
  actions: SearchActions<Item, Filters, Cursor>,
): ActionPattern[] {
  return INPUTS.map((event) => actions[event])
}
