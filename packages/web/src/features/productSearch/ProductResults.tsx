import { useSearch } from '@epickit/core-epics/react'
import { useRef, type ReactNode } from 'react'
import { formatCount } from '../../ground/ui/formatCount.ts'
import { ListEnd } from '../../ground/ui/ListEnd.tsx'
import { Notice } from '../../ground/ui/Notice.tsx'
import { quote } from '../../ground/ui/quote.ts'
import { ProductCard } from './ProductCard.tsx'
import { productSearch } from './productSearch.ts'
import { useFocusAfterDialog } from './useFocusAfterDialog.ts'
import { useKeptPlace } from './useKeptPlace.ts'

export function ProductResults({ storeId }: { storeId: string }): ReactNode {
  const search = useSearch(productSearch)
  const { items, status, query, total = 0, error, hasMore, isStale, searched } = search
  // A link can name a department that the shop does not have. Asking again would not help.
  const isRefused = error?.status === 400 && !hasMore
  const showEverything = (): void => searched({ query: '', filters: { department: '' } })
  const list = useRef<HTMLUListElement>(null)
  useKeptPlace(storeId)
  useFocusAfterDialog(list, status !== 'idle' && status !== 'loading')

  return (
    <>
      <p className="result-count" role="status">
        {status === 'loading' && !hasMore ? (
          <span key={query} className="stalled">
            Searching…
          </span>
        ) : (
          (!error || hasMore) && `Showing ${items.length} of ${formatCount(total, 'offer')}`
        )}
      </p>
      {(status === 'empty' || isRefused) && (
        <Notice emoji="🧺" heading={<h2>No offers match{query && ` ${quote(query)}`}</h2>}>
          <p>Try another word or another department.</p>
          <button className="button" onClick={showEverything}>
            Show the whole ad
          </button>
        </Notice>
      )}
      <ul
        ref={list}
        tabIndex={-1}
        className="products"
        aria-label="Offers"
        hidden={isStale && status === 'error'}
        data-stale={isStale || undefined}
      >
        {items.map((product) => (
          <ProductCard key={product.id} storeId={storeId} product={product} />
        ))}
      </ul>
      {!isRefused && <ListEnd of={search} list={list} />}
    </>
  )
}
