import { foldText } from '../shared/foldText.ts'

/** The part of a text that can stand in a URL unescaped: `Łódź Górna` gives `lodz-gorna`. */
export function slug(...texts: string[]): string {
  const words = foldText(texts.join(' ')).match(/[a-z0-9]+/g) ?? []
  return words.join('-')
}
