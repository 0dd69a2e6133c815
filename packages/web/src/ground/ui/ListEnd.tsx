import type { SearchView } from '@epickit/core-epics/react'
import type { ReactNode } from 'react'
import { Problem } from './Problem.tsx'

/** What follows a paged list: the way to more of it, or to try again. */
export function ListEnd<Item, Filters>({ of }: { of: SearchView<Item, Filters> }): ReactNode {
  const { status, error, hasMore, nextPageRequested, refreshed } = of
  const isBusy = status === 'loading'

  if (error) return <Problem error={error} onRetry={hasMore ? nextPageRequested : refreshed} />
  if (!hasMore) return null
  // Not `disabled`, which would drop the keyboard's focus. The search ignores the extra clicks.
  return (
    <button className="button load-more" aria-disabled={isBusy} onClick={nextPageRequested}>
      {isBusy ? 'Loading…' : 'Load more'}
    </button>
  )
}
