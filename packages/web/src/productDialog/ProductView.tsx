import type { ReactNode } from 'react'
import { Heading } from 'react-aria-components'
import type { ProductDetails } from '../../shared/api.ts'
import type { ProductRef } from '../api/createApi.ts'
import { ReserveForm } from '../reservations/ReserveForm.tsx'
import { LiveStock } from '../stock/LiveStock.tsx'
import { formatPrice } from '../ui/formatPrice.ts'
import { Picture } from '../ui/Picture.tsx'
import { Price } from '../ui/Price.tsx'

interface Props {
  target: ProductRef
  product: ProductDetails
}

export function ProductView({ target, product }: Props): ReactNode {
  const { name, brand, size, aisle, emoji, offer, membersOnly, description } = product
  return (
    <div className="product-view">
      <Picture emoji={emoji} />
      <div className="details">
        <div className="name">
          <Heading slot="title">{name}</Heading>
          <p className="muted">
            {brand} · {size} · Aisle {aisle}
          </p>
        </div>
        <div className="offer">
          <Price offer={offer} />
          <span className="tag">Save {formatPrice(offer.savingCents)}</span>
          {membersOnly && <span className="tag members">Members only</span>}
        </div>
        <p className="muted">{description}</p>
        <LiveStock />
        <ReserveForm product={target} />
      </div>
    </div>
  )
}
