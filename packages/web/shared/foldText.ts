// Letters that Unicode does not split into a base letter and an accent.
const PLAIN_LETTERS: Record<string, string> = {
  ł: 'l',
  ø: 'o',
  ı: 'i',
  ß: 'ss',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ħ: 'h',
  æ: 'ae',
  œ: 'oe',
  ə: 'a',
  ǝ: 'a',
  ς: 'σ',
}

const UNPLAIN_LETTER = new RegExp(`[${Object.keys(PLAIN_LETTERS).join('')}]`, 'g')

/** Every mark that people type or paste for an apostrophe. */
export const APOSTROPHES = /['‘’‛`´′ʹʻʼʾʿ＇]/gu

/**
 * Reduces text to what a search compares: lower case, with no accents, apostrophes or invisible
 * characters, and a space for anything else that is not a letter or a digit. Each character folds
 * on its own, so a match in the result can be traced back to the original.
 *
 * @example
 * foldText('Łódź') // 'lodz'
 * foldText('L’Haÿ-les-Roses') // 'lhay les roses'
 */
export function foldText(text: string): string {
  // Most names are plain already, and the place index folds a million of them.
  if (/^[a-z0-9 ]*$/i.test(text)) return text.toLowerCase()
  return text
    .replace(APOSTROPHES, '')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{M}\p{Cf}]/gu, '')
    .replace(/[^\p{L}\p{N}]/gu, ' ')
    .replace(UNPLAIN_LETTER, (letter) => PLAIN_LETTERS[letter] ?? letter)
}
