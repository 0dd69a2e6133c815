import { foldedWords } from '../../shared/foldedWords.ts'
import { oneSlipFrom } from '../oneSlipFrom.ts'
import { matchTiers, splitsOf, type Tier, wholeNameTiers } from './matchTiers.ts'
import type { Vocabulary } from './openVocabulary.ts'

/** The ways to read a query, the most literal first. The first that finds a place is the answer. */
export function* readingsOf(query: string, vocabulary: Vocabulary): Generator<Tier[]> {
  const typed = foldedWords(query)
  const words = typed.filter((word) => !/\d/.test(word))

  if (typed.length > 0) yield matchTiers(typed, vocabulary)
  // "Seattle, WA 98101": the index has no postal codes.
  if (isPartOf(typed, words)) yield matchTiers(words, vocabulary)
  yield* corrected(words)

  // "Montreal, QC" and "Brisbane QLD": nor does it have every name and code of every region.
  const beforeComma = foldedWords(query.normalize('NFKC').split(/[,،、]/)[0] ?? '')
  // A code follows the name, unless it is the end of a postal code: "1012 AB Amsterdam".
  const withoutCode = typed.join(' ').replace(/^\d+ [a-z]{2} | [a-z]{2,3}( \d+)*$/, '')
  const name = isPartOf(words, beforeComma) ? beforeComma : foldedWords(withoutCode)
  if (!isPartOf(words, name)) return
  yield matchTiers(name, vocabulary)
  yield* corrected(name)

  function* corrected(misspelt: string[]): Generator<Tier[]> {
    const splits = splitsOf(misspelt).flatMap(({ key, area }) =>
      vocabulary.knownKeys(oneSlipFrom(key)).map((known) => ({ key: known, area })),
    )
    if (splits.length > 0) yield wholeNameTiers(splits, vocabulary)
  }
}

const isPartOf = (words: string[], part: string[]): boolean =>
  part.length > 0 && part.length < words.length
