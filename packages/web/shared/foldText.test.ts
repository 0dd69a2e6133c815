import { expect, test } from 'vitest'
import { foldedWords } from './foldedWords.ts'
import { foldText } from './foldText.ts'

test.each([
  ['Łódź', 'lodz'],
  ['TROMSØ', 'tromso'],
  ['İstanbul Kadıköy', 'istanbul kadikoy'],
  ['GIEẞEN', 'giessen'],
  ['L’Haÿ-les-Roses', 'lhay les roses'],
  ['L´Aquila', 'laquila'],
  ['Ｐａｒｉｓ', 'paris'],
  ['\uFEFFMün\u00ADchen\u200B', 'munchen'],
  ['ΑΓΙΟΣ', 'αγιοσ'],
])('folds %s to %s, whole or one character at a time', (text, folded) => {
  expect(foldText(text)).toBe(folded)
  expect([...text.normalize('NFD')].map(foldText).join('')).toBe(folded)
})

test('words hold nothing but letters and digits', () => {
  expect(foldedWords(' "new*"\u00A0york_(2)\0 🥕\n')).toEqual(['new', 'york', '2'])
})
