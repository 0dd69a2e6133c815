import type { ReactNode } from 'react'
import type { Offer } from '../../../shared/api.ts'
import { formatPrice } from './formatPrice.ts'

export function Price({ offer }: { offer: Offer }): ReactNode {
  return (
    <p className="price">
      <strong>{formatPrice(offer.priceCents)}</strong>
      <s>
        <span className="visually-hidden">was </span>
        {formatPrice(offer.regularPriceCents)}
      </s>
    </p>
  )
}
