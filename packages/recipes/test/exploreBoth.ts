import { ExplorationError, explore } from '@epickit/testing'
import { expect, test } from 'vitest'

/**
 * `explore` must pass the recipe, and shrink its twin's failure, which is of the given `kind`,
 * to `needs` actions.
 */
export function exploreBoth({ recipe, twin, kind, needs, ...app }) {
  test('the recipe passes 1,000 schedules', () => {
    expect(explore({ ...app, epic: recipe, seed: 1 })).toEqual({ runs: 1000, seed: 1 })
  })

  test.each([1, 2])(`its twin is caught with ${needs} actions on seed %i`, (seed) => {
    expect(() => explore({ ...app, epic: twin, seed })).toThrow(
      expect.objectContaining({
        constructor: ExplorationError,
        kind,
        input: expect.objectContaining({ length: needs }),
      }),
    )
  })
}
