import type { ReactNode } from 'react'
import { useDispatch, useSelector } from 'react-redux'
import { formatCount } from '../../ground/ui/formatCount.ts'
import { LoadMore } from '../../ground/ui/LoadMore.tsx'
import { Notice } from '../../ground/ui/Notice.tsx'
import { Problem } from '../../ground/ui/Problem.tsx'
import { quote } from '../../ground/ui/quote.ts'
import { ProductCard } from './ProductCard.tsx'
import { productSearch } from './productSearch.ts'
import { useKeptPlace } from './useKeptPlace.ts'

const { actions, selectors } = productSearch

export function ProductResults({ storeId }: { storeId: string }): ReactNode {
  const dispatch = useDispatch()
  const products = useSelector(selectors.selectItems)
  const status = useSelector(selectors.selectStatus)
  const query = useSelector(selectors.selectQuery)
  const total = useSelector(selectors.selectTotal) ?? 0
  const error = useSelector(selectors.selectError)
  const hasMore = useSelector(selectors.selectHasMore)
  const isStale = useSelector(selectors.selectIsStale)
  // A link can name a department that the shop does not have. Asking again would not help.
  const isRefused = error?.status === 400 && !hasMore
  const loadMore = (): void => void dispatch(actions.nextPageRequested())
  useKeptPlace(storeId)

  function showEverything(): void {
    dispatch(actions.cleared())
    dispatch(actions.filtersChanged({ department: '' }))
    dispatch(actions.submitted())
  }

  return (
    <>
      <p className="result-count" role="status">
        {status === 'loading' && !hasMore ? (
          <span key={query} className="stalled">
            Searching…
          </span>
        ) : (
          (!error || hasMore) && `Showing ${products.length} of ${formatCount(total, 'offer')}`
        )}
      </p>
      {error && !hasMore && !isRefused && (
        <Problem error={error} onRetry={() => dispatch(actions.refreshed())} />
      )}
      {(status === 'empty' || isRefused) && (
        <Notice emoji="🧺" heading={<h2>No offers match{query && ` ${quote(query)}`}</h2>}>
          <p>Try another word or another department.</p>
          <button className="button" onClick={showEverything}>
            Show the whole ad
          </button>
        </Notice>
      )}
      <ul
        className="products"
        aria-label="Offers"
        hidden={isStale && status === 'error'}
        data-stale={isStale || undefined}
      >
        {products.map((product) => (
          <ProductCard key={product.id} storeId={storeId} product={product} />
        ))}
      </ul>
      {hasMore &&
        (error ? (
          <Problem error={error} onRetry={loadMore} />
        ) : (
          <LoadMore isBusy={status === 'loading'} onClick={loadMore} />
        ))}
    </>
  )
}
