import type { ReactNode } from 'react'
import { useSelector } from 'react-redux'
import { NavLink } from 'react-router'
import type { ShopState } from '../../ground/types.ts'
import { orderList } from './orderList.ts'
import { selectOrderStatus } from './selectOrderStatus.ts'

export function OrdersLink(): ReactNode {
  const underWay = useSelector(countUnderWay)
  return (
    <NavLink className="button small quiet" to="/orders">
      Pickups
      {underWay > 0 && (
        <span className="tag">
          {underWay}
          <span className="visually-hidden"> being prepared</span>
        </span>
      )}
    </NavLink>
  )
}

function countUnderWay(state: ShopState): number {
  const orders = orderList.selectors.selectItems(state)
  return orders.filter((order) => selectOrderStatus(state, order) !== 'ready').length
}
