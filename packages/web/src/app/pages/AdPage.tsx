import type { ReactNode } from 'react'
import { useDispatch, useSelector } from 'react-redux'
import { AdBanner } from '../../features/ad/AdBanner.tsx'
import { adSlice, selectAdState } from '../../features/ad/adSlice.ts'
import { OrderProgress } from '../../features/orders/OrderProgress.tsx'
import { ProductDialog } from '../../features/productLink/ProductDialog.tsx'
import { ProductFilters } from '../../features/productSearch/ProductFilters.tsx'
import { ProductResults } from '../../features/productSearch/ProductResults.tsx'
import { ReserveForm } from '../../features/reservations/ReserveForm.tsx'
import { LiveStock } from '../../features/stockPoll/LiveStock.tsx'
import { describeFailure } from '../../ground/api/describeFailure.ts'
import { Notice } from '../../ground/ui/Notice.tsx'
import { PageTitle } from '../../ground/ui/PageTitle.tsx'
import { NotFoundPage } from './NotFoundPage.tsx'

export function AdPage(): ReactNode {
  const dispatch = useDispatch()
  const { ad, error } = useSelector(selectAdState)

  if (error?.status === 404) return <NotFoundPage what="Store" />
  return (
    <>
      <PageTitle>{ad ? `${ad.store.name} weekly ad` : 'Weekly ad'}</PageTitle>
      {ad ? (
        <>
          <AdBanner ad={ad} />
          <div className="column ad">
            <ProductFilters departments={ad.departments} />
            <ProductResults storeId={ad.store.id} />
          </div>
        </>
      ) : error ? (
        <Notice emoji="🛒" heading={<h1>The ad did not load</h1>}>
          <p role="alert">{describeFailure(error)}</p>
          <button className="button primary" onClick={() => dispatch(adSlice.actions.retried())}>
            Try again
          </button>
        </Notice>
      ) : (
        <div className="notice" role="status">
          <p className="stalled">Loading this week’s ad…</p>
        </div>
      )}
      <ProductDialog>
        {(product) => (
          <>
            <LiveStock />
            <ReserveForm
              product={product}
              renderOrder={(order) => <OrderProgress order={order} />}
            />
          </>
        )}
      </ProductDialog>
    </>
  )
}
