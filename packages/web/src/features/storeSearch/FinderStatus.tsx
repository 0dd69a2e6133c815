import { useSearch } from '@epickit/core-epics/react'
import type { ReactNode } from 'react'
import { useNavigation } from 'react-router'
import { formatCount } from '../../ground/ui/formatCount.ts'
import { Problem } from '../../ground/ui/Problem.tsx'
import { quote } from '../../ground/ui/quote.ts'
import { storeSearch } from './storeSearch.ts'

export function FinderStatus({ onRetry }: { onRetry: () => void }): ReactNode {
  const search = useSearch(storeSearch)
  const { status, query, total = 0, error } = search
  const isOpening = useNavigation().state === 'loading'

  function retry(): void {
    if (search.hasMore) search.nextPageRequested()
    else search.refreshed()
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
