import type { ReactNode } from 'react'
import { useDispatch, useSelector } from 'react-redux'
import { useNavigation } from 'react-router'
import { formatCount } from '../../ground/ui/formatCount.ts'
import { Problem } from '../../ground/ui/Problem.tsx'
import { quote } from '../../ground/ui/quote.ts'
import { storeSearch } from './storeSearch.ts'

const { refreshed, nextPageRequested } = storeSearch.actions
const { selectStatus, selectQuery, selectTotal, selectError, selectHasMore } = storeSearch.selectors

export function FinderStatus({ onRetry }: { onRetry: () => void }): ReactNode {
  const dispatch = useDispatch()
  const status = useSelector(selectStatus)
  const query = useSelector(selectQuery)
  const total = useSelector(selectTotal) ?? 0
  const error = useSelector(selectError)
  const hasMore = useSelector(selectHasMore)
  const isOpening = useNavigation().state === 'loading'

  function retry(): void {
    dispatch(hasMore ? nextPageRequested() : refreshed())
    onRetry()
  }

  const messages: Record<typeof status, ReactNode> = {
    idle: 'Add a region or a country to narrow it down.',
    tooShort: 'Keep typing: we need at least 3 characters.',
    loading: (
      <span key={query} className="stalled">
        Searching…
      </span>
    ),
    success: `${formatCount(total, 'store')} found.`,
    empty: `No stores match ${quote(query)}.`,
    error: null,
  }

  return (
    <div className="finder-status">
      <p role="status">{isOpening ? 'Opening the store…' : messages[status]}</p>
      {error && <Problem error={error} onRetry={retry} />}
    </div>
  )
}
