export function toQuery(text: string): string {
  return text.normalize('NFC').trim().replace(/\s+/g, ' ')
}

/** Counts characters as people do: 👩‍👩‍👧 is one. It stops at `length`, so a long paste is cheap. */
export function isShorterThan(query: string, length: number, segmenter: Intl.Segmenter): boolean {
  const characters = segmenter.segment(query)[Symbol.iterator]()
  for (let count = 0; count < length; count++) if (characters.next().done) return true
  return false
}
