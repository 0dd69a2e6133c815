import type { MouseEvent, ReactNode } from 'react'
import { useDispatch } from 'react-redux'
import { useLocation } from 'react-router'
import type { Product } from '../../../shared/api.ts'
import { adUrl } from '../../ground/address/adUrl.ts'
import { formatPrice } from '../../ground/ui/formatPrice.ts'
import { Icon } from '../../ground/ui/Icon.tsx'
import { Picture } from '../../ground/ui/Picture.tsx'
import { Price } from '../../ground/ui/Price.tsx'
import { productLink } from '../productLink/productLink.ts'

interface Props {
  storeId: string
  product: Product
}

export function ProductCard({ storeId, product }: Props): ReactNode {
  const dispatch = useDispatch()
  const { search } = useLocation()
  const { id: productId, name, brand, size, emoji, offer, membersOnly } = product

  // A click with a modifier key is the browser's: a new tab, a new window or a download.
  function onClick(event: MouseEvent): void {
    if (event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return
    event.preventDefault()
    dispatch(productLink.actions.linkOpened({ storeId, productId }))
  }

  return (
    <li>
      <a
        className="product-card"
        data-product={productId}
        href={adUrl({ storeId, productId }, search)}
        onClick={onClick}
      >
        <Picture emoji={emoji} />
        <h2>{name}</h2>
        <p className="muted">
          {brand} · <span className="size">{size}</span>
        </p>
        {offer ? (
          <Price offer={offer} />
        ) : (
          <p className="locked">
            <Icon name="lock" /> Sign in for price
          </p>
        )}
        <p className="tags">
          {offer && <span className="tag">Save {formatPrice(offer.savingCents)}</span>}
          {membersOnly && <span className="tag members">Members</span>}
        </p>
      </a>
    </li>
  )
}
