import { fingerprint } from './fingerprint.ts'

/** Like `Math.random`, but the same seed always gives the same numbers (Mulberry32). */
export function seededRandom(...seed: string[]): () => number {
  let state = Number.parseInt(fingerprint(seed), 36) | 0
  return () => {
    state = (state + 0x6d2b79f5) | 0
    let mixed = Math.imul(state ^ (state >>> 15), state | 1)
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61)
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32
  }
}
