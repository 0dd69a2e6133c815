import './ad.css'
import type { ReactNode } from 'react'
import { Link } from 'react-router'
import type { Ad } from '../../../shared/api.ts'
import { formatCount } from '../../ground/ui/formatCount.ts'
import { formatRegion } from '../../ground/ui/formatRegion.ts'

export function AdBanner({ ad: { store, products } }: { ad: Ad }): ReactNode {
  const forMembers = products.filter(({ membersOnly }) => membersOnly).length
  return (
    <div className="ad-banner">
      <div className="column">
        <div>
          <p className="eyebrow">Weekly ad</p>
          <h1>{store.name}</h1>
          <p>
            {formatRegion(store)} · <Link to="/">Change store</Link>
          </p>
        </div>
        <p className="offers">
          <strong>{formatCount(products.length, 'offer')}</strong> {forMembers} for members only
        </p>
      </div>
    </div>
  )
}
