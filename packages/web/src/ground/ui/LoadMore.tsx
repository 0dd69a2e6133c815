import type { ReactNode } from 'react'

export function LoadMore({ isBusy, onClick }: { isBusy: boolean; onClick: () => void }): ReactNode {
  // Not `disabled`, which would drop the keyboard's focus. The search ignores the extra clicks.
  return (
    <button className="button load-more" aria-disabled={isBusy} onClick={onClick}>
      {isBusy ? 'Loading…' : 'Load more'}
    </button>
  )
}
