import { seededRandom } from './seededRandom.ts'
import type { Subject } from './types.ts'

export interface Key {
  /** The whole text once the key is down. */
  text: string
  /** The wait until the next key. */
  thenMs: number
  /** Whether the typist now waits for the results. */
  isLast: boolean
}

const SEARCHES = 4
const READ_MS = 8000

/** Four searches, each reached by deleting and typing from the one before, with slips and pauses. */
export function typingSession(seed: number, { pickWord }: Subject): Key[] {
  const random = seededRandom(`keys ${seed}`)
  const between = (low: number, high: number): number => Math.round(low + random() * (high - low))
  const keys: Key[] = []
  let text = ''

  function press(
    next: string,
    thenMs = random() < 0.15 ? between(300, 900) : between(70, 250),
  ): void {
    keys.push({ text: (text = next), thenMs, isLast: false })
  }

  for (let search = 0; search < SEARCHES; search++) {
    const word = pickWord(random, text)
    while (!word.startsWith(text)) press(text.slice(0, -1), between(40, 140))
    while (text !== word) {
      if (random() < 0.08) {
        press(`${text}x`, between(150, 600))
        press(text.slice(0, -1))
      }
      press(word.slice(0, text.length + 1))
    }
    Object.assign(keys.at(-1)!, { thenMs: READ_MS, isLast: true })
  }
  // Trimmed for all alike: only createSearch would do it by itself.
  return keys.map((key) => ({ ...key, text: key.text.trim() }))
}
