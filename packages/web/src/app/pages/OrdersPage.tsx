import type { ReactNode } from 'react'
import { useDispatch, useSelector } from 'react-redux'
import { orderList } from '../../features/orders/orderList.ts'
import { OrderRow } from '../../features/orders/OrderRow.tsx'
import { selectAuth } from '../../features/session/sessionSlice.ts'
import { LoadMore } from '../../ground/ui/LoadMore.tsx'
import { Notice } from '../../ground/ui/Notice.tsx'
import { PageTitle } from '../../ground/ui/PageTitle.tsx'
import { Problem } from '../../ground/ui/Problem.tsx'
import { SignInLink } from '../../ground/ui/SignInLink.tsx'

const { actions, selectors } = orderList

export function OrdersPage(): ReactNode {
  const dispatch = useDispatch()
  const auth = useSelector(selectAuth)
  const orders = useSelector(selectors.selectItems)
  const status = useSelector(selectors.selectStatus)
  const error = useSelector(selectors.selectError)
  const hasMore = useSelector(selectors.selectHasMore)
  const load = (): void =>
    void dispatch((hasMore ? actions.nextPageRequested : actions.refreshed)())

  return (
    <div className="column orders">
      <PageTitle>Your pickups</PageTitle>
      <h1>Your pickups</h1>
      {auth === 'signedOut' ? (
        <Notice emoji="🔑" heading={<h2>Pickups are for members</h2>}>
          <SignInLink className="button primary">Sign in to see yours</SignInLink>
        </Notice>
      ) : status === 'empty' ? (
        <Notice emoji="🛍️" heading={<h2>Nothing reserved yet</h2>}>
          <p>Open any offer in a store’s ad to reserve it.</p>
        </Notice>
      ) : orders.length === 0 ? (
        !error && <p className="stalled">Loading your pickups…</p>
      ) : (
        <ul className="order-list" aria-label="Orders">
          {orders.map((order) => (
            <OrderRow key={order.id} order={order} />
          ))}
        </ul>
      )}
      {error && <Problem error={error} onRetry={load} />}
      {hasMore && !error && <LoadMore isBusy={status === 'loading'} onClick={load} />}
    </div>
  )
}
