import { expect, test } from 'vitest'
import { ExplorationError, explore, simulate } from '../../src/index.ts'
import { failureOf } from '../fixtures.ts'

export const SEEDS = Array.from(
  { length: Number(process.env.GALLERY_SEEDS ?? 2) },
  (_, seed) => seed,
)

/** With default settings, `explore` must catch `broken` in `needs` actions and pass `corrected`. */
export function exhibit({ broken, corrected, needs, ...subject }) {
  test.each(SEEDS)(`is caught with ${needs} actions on seed %i`, (seed) => {
    const error = failureOf(() => explore({ ...subject, epic: broken, seed }))

    expect(error).toBeInstanceOf(ExplorationError)
    expect(error.input).toHaveLength(needs)
    expect(() => simulate({ ...subject, epic: broken, ...error.replay })).toThrow(
      error.cause.message,
    )
  })

  test('is gone from the corrected epic', () => {
    expect(explore({ ...subject, epic: corrected, seed: 1 })).toEqual({ runs: 1000, seed: 1 })
  })
}
