import { foldedWords } from '../../../shared/foldedWords.ts'
import { foldText } from '../../../shared/foldText.ts'

interface Part {
  text: string
  isMatch: boolean
}

/** Cuts `text` where the query's words start its own, folded as the server folds them. */
export function splitByMatch(text: string, query: string): Part[] {
  const words = foldedWords(query)
  const characters = [...text].map((char) => ({ char, folded: foldText(char) }))
  const parts: Part[] = []
  let rest = characters.map(({ folded }) => folded).join('')
  let isWordStart = true
  // In folded letters, of which one character can be two (ß) or none (an accent).
  let leftToMark = 0

  for (const { char, folded } of characters) {
    if (isWordStart && folded !== '') {
      leftToMark = Math.max(0, ...words.map((word) => (rest.startsWith(word) ? word.length : 0)))
    }
    const last = parts.at(-1)
    const isMatch = folded === '' ? (last?.isMatch ?? false) : leftToMark > 0
    if (last?.isMatch === isMatch) last.text += char
    else parts.push({ text: char, isMatch })

    leftToMark -= folded.length
    rest = rest.slice(folded.length)
    if (folded !== '') isWordStart = folded.endsWith(' ')
  }
  return parts
}
