import type { ProductDetails } from '../../shared/api.ts'
import { foldedWords } from '../../shared/foldedWords.ts'
import { catalogue } from './catalogue.ts'

const WORDS = new Map(
  catalogue.map(({ id, name, brand, size }) => {
    const inName = foldedWords(name)
    return [id, { inName, anywhere: [...inName, ...foldedWords(`${brand} ${size}`)] }]
  }),
)

/** The products in whose name, brand or size each word starts one. Matches by name come first. */
export function searchProducts(products: ProductDetails[], words: string[]): ProductDetails[] {
  const matches = ({ id }: ProductDetails, where: 'inName' | 'anywhere'): boolean =>
    words.every((word) => WORDS.get(id)?.[where].some((own) => own.startsWith(word)))

  return products
    .filter((product) => matches(product, 'anywhere'))
    .sort((a, b) => Number(matches(b, 'inName')) - Number(matches(a, 'inName')))
}
