import type { ProductDetails } from '../../shared/api.ts'
import { foldedWords } from '../../shared/foldedWords.ts'
import { oneSlipFrom } from '../oneSlipFrom.ts'
import { catalogue } from './catalogue.ts'
import { departments } from './departments.ts'

/** A word of a product, and how poor a match it makes. */
interface Term {
  word: string
  stem: string
  cost: number
}

/** Added to a term's cost when only its start was typed. */
const START_COST = 4

/** What a singular and its plural share: `berri` for berry and berries, `tomato` for tomato(e)s. */
const stemOf = (word: string): string =>
  word.length < 3
    ? word
    : word
        .replace(/(?<!s)s$/, '')
        .replace(/e$/, '')
        .replace(/y$/, 'i')

const TERMS = new Map(catalogue.map((product) => [product.id, termsOf(product)]))
const ALL_TERMS = [...new Map([...TERMS.values()].flat().map((it) => [it.word, it])).values()]
const ALL_STEMS = new Set(ALL_TERMS.map(({ stem }) => stem))

/** The products that match every word, best first. Equally good ones keep the ad's order. */
export function searchProducts(products: ProductDetails[], words: string[]): ProductDetails[] {
  const wanted = [...new Set(words)].map(readingsOf)
  return products
    .map((product) => {
      const terms = TERMS.get(product.id) ?? []
      const costs = wanted.map((readings) => Math.min(...readings.map((it) => costOf(it, terms))))
      return { product, cost: costs.reduce((sum, cost) => sum + cost, 0) }
    })
    .filter(({ cost }) => cost < Infinity)
    .sort((a, b) => a.cost - b.cost)
    .map(({ product }) => product)
}

/** "strawberry" is Fresh Strawberries before Strawberry Jam: a name's last word says what it is. */
function termsOf({ name, brand, size, departmentId }: ProductDetails): Term[] {
  const inName = foldedWords(name)
  const costing = (cost: number, words: string[]): Term[] =>
    words.map((word) => ({ word, stem: stemOf(word), cost }))
  return [
    ...costing(0, inName.slice(-1)),
    ...costing(1, departmentWords(departmentId)),
    ...costing(2, inName),
    ...costing(7, foldedWords(`${brand} ${size}`)),
  ]
}

/** "seafood" lists Meat & Seafood, but "eggs" must not list the milk of Dairy & Eggs. */
function departmentWords(departmentId: string): string[] {
  const { name = '', lines = [] } = departments.find(({ id }) => id === departmentId) ?? {}
  return foldedWords(name).filter((word) => !lines.some(([, noun]) => noun.toLowerCase() === word))
}

type Reading = Pick<Term, 'word' | 'stem'>

/** A word as typed or, if no product of any store has it, with one slip mended. */
function readingsOf(word: string): Reading[] {
  const read = (text: string): Reading => ({ word: text, stem: stemOf(text) })
  if (costOf(read(word), ALL_TERMS) < Infinity) return [read(word)]
  return oneSlipFrom(word)
    .map(read)
    .filter(({ stem }) => ALL_STEMS.has(stem))
}

function costOf({ word, stem }: Reading, terms: Term[]): number {
  const costs = terms.map((term) => {
    if (term.stem === stem) return term.cost
    return term.word.startsWith(word) ? term.cost + START_COST : Infinity
  })
  return Math.min(...costs)
}
