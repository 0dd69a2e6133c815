import type { SearchView } from '@epickit/core-epics/react'
import { useEffect, useRef, type ReactNode, type RefObject } from 'react'
import { Problem } from './Problem.tsx'
import { takeFocus } from './takeFocus.ts'

interface Props<Item, Filters> {
  of: SearchView<Item, Filters>
  /** The list's element. It has a child for each item, with a link in it. */
  list: RefObject<HTMLElement | null>
}

/** What follows a paged list: the way to more of it, or to try again. */
export function ListEnd<Item, Filters>({ of, list }: Props<Item, Filters>): ReactNode {
  const { items, status, error, hasMore, nextPageRequested, revalidated } = of
  const isBusy = status === 'loading'
  const end = useRef<HTMLDivElement>(null)
  // The position of the first item that the visitor has asked for, until it comes.
  const awaited = useRef<number>(undefined)

  function loadMore(): void {
    awaited.current = items.length
    nextPageRequested()
  }

  function retry(): void {
    if (hasMore && awaited.current) return loadMore()
    awaited.current = 0
    revalidated()
  }

  // The button that was pressed has gone by now, or lies beyond the new items. The focus moves on
  // to those, or to "Try again", unless the visitor has taken it elsewhere.
  useEffect(() => {
    if (isBusy || awaited.current === undefined) return
    const next = error ? end.current : list.current?.children[awaited.current]
    const control = next?.querySelector<HTMLElement>('a, button')
    const { activeElement, body } = document
    if (!error) awaited.current = undefined
    if (control && (activeElement === body || end.current?.contains(activeElement)))
      takeFocus(control)
  }, [isBusy, error, items, list])

  return (
    <div ref={end} className="list-end">
      {error && <Problem error={error} onRetry={retry} />}
      {/* Not `disabled`, which would drop the keyboard's focus. The search ignores the extra clicks. */}
      {!error && hasMore && (
        <button className="button load-more" aria-disabled={isBusy} onClick={loadMore}>
          {isBusy ? 'Loading…' : 'Load more'}
        </button>
      )}
    </div>
  )
}
