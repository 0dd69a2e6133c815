import { useSearch } from '@epickit/core-epics/react'
import { use, useCallback, type ReactNode } from 'react'
import {
  AutocompleteStateContext,
  ListBox,
  ListBoxItem,
  ListBoxLoadMoreItem,
} from 'react-aria-components'
import { useDispatch } from 'react-redux'
import { formatRegion } from '../../ground/ui/formatRegion.ts'
import { splitByMatch } from './splitByMatch.ts'
import { storeChosen } from './storeChosen.ts'
import { storeSearch } from './storeSearch.ts'

export default function StoreOptions(): ReactNode {
  const dispatch = useDispatch()
  const { items: stores, query, isStale, status, nextPageRequested } = useSearch(storeSearch)
  // eslint-disable-next-line @typescript-eslint/unbound-method -- It is a `useState` setter.
  const { setFocusedNodeId } = use(AutocompleteStateContext)!

  // React Aria would leave the input's `aria-activedescendant` on an option that has gone.
  const releaseHighlight = useCallback(
    ({ id }: HTMLDivElement) =>
      () => {
        if (document.querySelector(`[aria-activedescendant="${id}"]`)) setFocusedNodeId(null)
      },
    [setFocusedNodeId],
  )

  const highlight = (text: string): ReactNode =>
    splitByMatch(text, query).map((part, index) =>
      part.isMatch ? <mark key={index}>{part.text}</mark> : part.text,
    )

  // After a failure it waits for "Try again", or the end of the list would ask again and again.
  function onLoadMore(): void {
    if (status === 'success') nextPageRequested()
  }

  return (
    <ListBox
      className="store-options"
      aria-label="Stores"
      data-stale={isStale || undefined}
      onAction={(id) => dispatch(storeChosen(String(id)))}
    >
      {stores.map((store) => (
        <ListBoxItem key={store.id} id={store.id} textValue={store.name} ref={releaseHighlight}>
          <span className="name">
            {highlight(store.name)}
            {store.matchedName && (
              <>
                {' '}
                (<bdi>{highlight(store.matchedName)}</bdi>)
              </>
            )}
          </span>{' '}
          <span className="region">{highlight(formatRegion(store))}</span>
        </ListBoxItem>
      ))}
      <ListBoxLoadMoreItem onLoadMore={onLoadMore} scrollOffset={0.5} />
    </ListBox>
  )
}
