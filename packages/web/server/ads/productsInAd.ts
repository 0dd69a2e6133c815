import type { ProductDetails } from '../../shared/api.ts'
import { seededRandom } from '../seededRandom.ts'
import { catalogue } from './catalogue.ts'

const SHARE_OF_CATALOGUE = 0.18

/** A store's ad, in the order it is shown. It follows from the id alone, so it is stored nowhere. */
export function productsInAd(storeId: string): ProductDetails[] {
  const random = seededRandom(storeId)
  return catalogue
    .map((product) => ({ product, draw: random() }))
    .filter(({ draw }) => draw < SHARE_OF_CATALOGUE)
    .sort((a, b) => a.draw - b.draw)
    .map(({ product }) => product)
}
