import type { ReactNode } from 'react'
import { Heading } from 'react-aria-components'
import type { ProductDetails } from '../../../shared/api.ts'
import { formatPrice } from '../../ground/ui/formatPrice.ts'
import { Picture } from '../../ground/ui/Picture.tsx'
import { Price } from '../../ground/ui/Price.tsx'

interface Props {
  product: ProductDetails
  children: ReactNode
}

export function ProductView({ product, children }: Props): ReactNode {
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
        {children}
      </div>
    </div>
  )
}
