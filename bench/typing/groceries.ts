import type { Subject } from './types.ts'

const WORDS = [
  'apples',
  'apple juice',
  'apricots',
  'butter',
  'buttermilk',
  'cheddar',
  'cherries',
  'chicken soup',
  'rye bread',
  'tomatoes',
]

/** Ten words, so that caches are often hit. Each query has a result of its own. */
export const groceries: Subject = {
  pickWord(random, text) {
    const others = WORDS.filter((word) => word !== text)
    return others[Math.round(random() * (others.length - 1))]!
  },
  firstPage: (query) => ({ items: [query] }),
}
