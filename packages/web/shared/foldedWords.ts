import { foldText } from './foldText.ts'

/** The words that a search looks for. A text matches when each is the start of one of its own. */
export function foldedWords(text: string): string[] {
  return foldText(text).split(' ').filter(Boolean)
}
