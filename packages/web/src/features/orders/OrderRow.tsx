import type { ReactNode } from 'react'
import { Link } from 'react-router'
import type { Order } from '../../../shared/api.ts'
import { adUrl } from '../../ground/address/adUrl.ts'
import { formatPrice } from '../../ground/ui/formatPrice.ts'
import { Picture } from '../../ground/ui/Picture.tsx'
import { OrderProgress } from './OrderProgress.tsx'

const calendar = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' })

export function OrderRow({ order }: { order: Order }): ReactNode {
  const { product, store, quantity, totalCents, createdAt } = order
  return (
    <li>
      <Picture emoji={product.emoji} />
      <div>
        <h2>
          {quantity} × {product.name}
        </h2>
        <p className="muted">
          {formatPrice(totalCents)} at <Link to={adUrl({ storeId: store.id })}>{store.name}</Link> ·{' '}
          {calendar.format(createdAt)}
        </p>
      </div>
      <OrderProgress order={order} />
    </li>
  )
}
