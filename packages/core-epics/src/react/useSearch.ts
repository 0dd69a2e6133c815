import React from 'react'
import { useDispatch } from 'react-redux'
import type { Search, SearchSelectors } from '../search/createSearch.ts'
import { useSelected, type Selected } from './useSelected.ts'

interface SearchInputs<Item, Filters> {
  queryChanged: (text: string) => void
  filtersChanged: (filters: Filters) => void
  searched: (search: { query: string; filters: Filters }) => void
  submitted: () => void
  refreshed: () => void
  revalidated: () => void
  itemChanged: (item: Item) => void
  itemRemoved: (id: unknown) => void
  nextPageRequested: () => void
  cleared: () => void
}

export type SearchView<Item, Filters> = Selected<SearchSelectors<Item, Filters, never>> &
  SearchInputs<Item, Filters>

/**
 * A search's values, and its input actions bound to the store. The functions never change.
 *
 * @example
 * const { text, items, queryChanged } = useSearch(search)
 * return <input value={text} onChange={(event) => queryChanged(event.target.value)} />
 */
export function useSearch<Name extends string, Item, Filters, Cursor, State, Dependencies>({
  actions,
  selectors,
}: Search<Name, Item, Filters, Cursor, State, Dependencies>): SearchView<Item, Filters> {
  const dispatch = useDispatch()
  const values = useSelected(selectors)
  // Those that take nothing pass nothing on, so `onClick={refreshed}` puts no event in an action.
  const inputs = React.useMemo(
    (): SearchInputs<Item, Filters> => ({
      queryChanged: (text) => void dispatch(actions.queryChanged(text)),
      filtersChanged: (filters) => void dispatch(actions.filtersChanged(filters)),
      searched: (search) => void dispatch(actions.searched(search)),
      submitted: () => void dispatch(actions.submitted()),
      refreshed: () => void dispatch(actions.refreshed()),
      revalidated: () => void dispatch(actions.revalidated()),
      itemChanged: (item) => void dispatch(actions.itemChanged(item)),
      itemRemoved: (id) => void dispatch(actions.itemRemoved(id)),
      nextPageRequested: () => void dispatch(actions.nextPageRequested()),
      cleared: () => void dispatch(actions.cleared()),
    }),
    [actions, dispatch],
  )
  return React.useMemo(() => ({ ...values, ...inputs }), [values, inputs])
}
