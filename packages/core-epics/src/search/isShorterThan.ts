interface MaybeIntl {
  Segmenter?: new () => { segment: (text: string) => Iterable<unknown> }
}

// For engines with no `Intl.Segmenter`: a flag, or a code point with the accents, variation
// selectors, skin tones and joined emoji that follow it.
const CHARACTER =
  // eslint-disable-next-line no-misleading-character-class -- The marks are meant one by one.
  /[\u{1F1E6}-\u{1F1FF}]{2}|[^](?:[\u0300-\u036F\u20E3\uFE0F\u{1F3FB}-\u{1F3FF}]|\u200D[^])*/gu

/** Counts characters as people do: 👩‍👩‍👧 is one. It stops at `length`, so a long paste is cheap. */
export function isShorterThan(query: string, length: number): boolean {
  const Segmenter = (globalThis.Intl as MaybeIntl | undefined)?.Segmenter
  const all = Segmenter ? new Segmenter().segment(query) : query.matchAll(CHARACTER)
  const characters = all[Symbol.iterator]()
  for (let count = 0; count < length; count++) if (characters.next().done) return true
  return false
}
