import { APOSTROPHES } from '../../shared/foldText.ts'
import { foldedWords } from '../../shared/foldedWords.ts'

const DIGRAPHS: Record<string, string> = { ä: 'ae', ö: 'oe', ü: 'ue', ø: 'oe', å: 'aa' }

const ABBREVIATIONS = { saint: 'st', sainte: 'ste', sankt: 'st', fort: 'ft', mount: 'mt' }

// Works both ways. `st` stands for two words; the one listed first wins.
const OTHER_FORM = new Map(
  Object.entries(ABBREVIATIONS)
    .reverse()
    .flatMap(([long, short]) => [[long, short] as const, [short, long] as const]),
)

/**
 * The ways people type a name, as folded words: `L'Aquila` also as `l aquila`, `Münster` as
 * `muenster`, and `St. Louis` as `saint louis`.
 */
export function spellingsOf(name: string): string[] {
  const words = foldedWords(name)
  const lower = name.toLowerCase()
  const rewritten = [
    lower.replace(APOSTROPHES, ' '),
    lower.replace(/[äöüøå]/g, (letter) => DIGRAPHS[letter] ?? letter),
  ]
  const spellings = [
    words,
    words.map((word) => OTHER_FORM.get(word) ?? word),
    ...rewritten.filter((text) => text !== lower).map(foldedWords),
  ]
  return [...new Set(spellings.map((spelling) => spelling.join(' ')))]
}
