import './ad.css'
import type { ReactNode } from 'react'
import { useDispatch, useSelector } from 'react-redux'
import { describeFailure } from '../api/describeFailure.ts'
import { NotFoundPage } from '../app/NotFoundPage.tsx'
import { ProductDialog } from '../productDialog/ProductDialog.tsx'
import { ProductFilters } from '../productSearch/ProductFilters.tsx'
import { ProductResults } from '../productSearch/ProductResults.tsx'
import { Notice } from '../ui/Notice.tsx'
import { PageTitle } from '../ui/PageTitle.tsx'
import { AdBanner } from './AdBanner.tsx'
import { adSlice, selectAdState } from './adSlice.ts'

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
      <ProductDialog />
    </>
  )
}
