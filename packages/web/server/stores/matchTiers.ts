import type { Vocabulary } from './openVocabulary.ts'

/** One way for a place to match. A place counts as its population times its best tier's weight. */
export interface Tier {
  /** An FTS5 query. */
  match: string
  weight: number
  /** If the match is by another name: the keys of which that name's must start with one. */
  otherKeys?: string[]
}

/** A query read as a whole name, and words of the area around it. */
interface Split {
  key: string
  area: string[]
}

/** Up to this many letters, every prefix has an index of its own. */
const LONGEST_INDEXED_PREFIX = 3

/** No address has more words, and the work of splitting grows with their square. */
const MAX_SPLIT_WORDS = 12

/** "paris tx" is `paristx`, or `paris` in `tx`. */
export function splitsOf(words: string[]): Split[] {
  const splits = [{ key: words.join(''), area: [] as string[] }]
  if (words.length > MAX_SPLIT_WORDS) return splits
  for (let count = 1; count < words.length; count++) {
    splits.push({ key: words.slice(0, count).join(''), area: words.slice(count) })
  }
  return splits
}

/**
 * `createTermsOf` explains the marks. Folded words hold only letters and digits, so once quoted they
 * are never syntax.
 */
export function matchTiers(words: string[], vocabulary: Vocabulary): Tier[] {
  const key = words.join('')

  return [
    ...wholeNameTiers(splitsOf(words), vocabulary),
    // "lon" is London before Lon, which is not a thirtieth of its size.
    { match: `"=${key}"*`, weight: 1 },
    { match: wordByWord([...new Set(words)], vocabulary), weight: 0.3 },
    { match: `"~~~${key}"*`, weight: 0.03, otherKeys: [key] },
  ]
}

/** "york" is York before New York City, and "jackson mi" is in Michigan before Mississippi. */
export function wholeNameTiers(splits: Split[], vocabulary: Vocabulary): Tier[] {
  const otherKeys = splits.map(({ key }) => key)
  const named = (mark: string, inArea: (word: string) => string): string =>
    anyOf(splits.map(({ key, area }) => allOf([`"${mark}${key}"`, ...area.map(inArea)])))
  const wholeWord = (word: string): string => `"@${word}"`
  const startOfWord = (word: string): string => startsArea(word, vocabulary)

  const tiers: Tier[] = [
    { match: named('=', wholeWord), weight: 30 },
    { match: named('~~~', wholeWord), weight: 5, otherKeys },
  ]
  if (splits.every(({ area }) => area.length === 0)) return tiers
  return [
    ...tiers,
    { match: named('=', startOfWord), weight: 1 },
    { match: named('~~~', startOfWord), weight: 0.1, otherKeys },
  ]
}

/** Each word starts one of the name or the area, and at least one is in the name. */
function wordByWord(words: string[], vocabulary: Vocabulary): string {
  const inName = (word: string): string => `"+${word}"*`
  if (words.length === 1) return anyOf(words.map(inName))
  const anywhere = words.map((word) => anyOf([inName(word), startsArea(word, vocabulary)]))
  // A word that no area has must be in the name, which saves looking for each word twice.
  const isOneInName = words.some((word) => vocabulary.areaWords(word).length === 0)
  return allOf(isOneInName ? anywhere : [...anywhere, anyOf(words.map(inName))])
}

/** For a prefix longer than those it indexes, FTS5 would first gather every place in France. */
function startsArea(word: string, vocabulary: Vocabulary): string {
  if (word.length <= LONGEST_INDEXED_PREFIX) return `"@${word}"*`
  return anyOf([...new Set([word, ...vocabulary.areaWords(word)])].map((whole) => `"@${whole}"`))
}

const anyOf = (matches: string[]): string => `(${matches.join(' OR ')})`
const allOf = (matches: string[]): string => `(${matches.join(' AND ')})`
