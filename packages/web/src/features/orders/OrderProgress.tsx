import './orders.css'
import type { ReactNode } from 'react'
import { useDispatch, useSelector } from 'react-redux'
import type { Order } from '../../../shared/api.ts'
import type { ShopState } from '../../ground/types.ts'
import { Icon } from '../../ground/ui/Icon.tsx'
import { orderPolls } from './orderPolls.ts'
import { selectOrderStatus } from './selectOrderStatus.ts'

const LABELS: Record<Order['status'], string> = {
  received: 'Order received',
  picking: 'Being picked',
  ready: 'Ready for pickup',
}

export function OrderProgress({ order }: { order: Order }): ReactNode {
  const dispatch = useDispatch()
  const status = useSelector((state: ShopState) => selectOrderStatus(state, order))
  const poll = useSelector((state: ShopState) => orderPolls.selectors.selectPoll(state, order.id))
  const hasGivenUp = poll.status === 'failed' && status !== 'ready'

  return (
    <div className="order-progress" data-status={status}>
      <p role="status">
        {status === 'ready' && <Icon name="check" />}
        {hasGivenUp ? 'This is taking longer than usual' : LABELS[status]}
        {(poll.status === 'retrying' || poll.status === 'paused') && ' (reconnecting…)'}
      </p>
      {hasGivenUp && (
        <button
          className="button small"
          onClick={() => dispatch(orderPolls.actions.started(order.id))}
        >
          Check again
        </button>
      )}
    </div>
  )
}
