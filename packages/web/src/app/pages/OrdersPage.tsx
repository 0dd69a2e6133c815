import { useSearch } from '@epickit/core-epics/react'
import { useEffect, useRef, type ReactNode } from 'react'
import { useDispatch, useSelector } from 'react-redux'
import { orderList } from '../../features/orders/orderList.ts'
import { OrderRow } from '../../features/orders/OrderRow.tsx'
import { pickupsOpened } from '../../features/orders/pickupsOpened.ts'
import { selectAuth } from '../../features/session/sessionSlice.ts'
import { ListEnd } from '../../ground/ui/ListEnd.tsx'
import { Notice } from '../../ground/ui/Notice.tsx'
import { PageTitle } from '../../ground/ui/PageTitle.tsx'
import { SignInLink } from '../../ground/ui/SignInLink.tsx'

export function OrdersPage(): ReactNode {
  const dispatch = useDispatch()
  const auth = useSelector(selectAuth)
  const list = useSearch(orderList)
  const { items: orders, status, error } = list
  const rows = useRef<HTMLUListElement>(null)

  useEffect(() => void dispatch(pickupsOpened()), [dispatch])

  return (
    <div className="column orders">
      <PageTitle>Your pickups</PageTitle>
      <h1>Your pickups</h1>
      {auth === 'signedOut' ? (
        <Notice emoji="🔑" heading={<h2>Pickups are for members</h2>}>
          <SignInLink className="button primary">Sign in to see yours</SignInLink>
        </Notice>
      ) : auth === 'signedIn' && status === 'empty' ? (
        <Notice emoji="🛍️" heading={<h2>Nothing reserved yet</h2>}>
          <p>Open any offer in a store’s ad to reserve it.</p>
        </Notice>
      ) : auth === 'unknown' || orders.length === 0 ? (
        !error && <p className="stalled">Loading your pickups…</p>
      ) : (
        <ul ref={rows} className="order-list" aria-label="Orders">
          {orders.map((order) => (
            <OrderRow key={order.id} order={order} />
          ))}
        </ul>
      )}
      {auth === 'signedIn' && <ListEnd of={list} list={rows} />}
    </div>
  )
}
