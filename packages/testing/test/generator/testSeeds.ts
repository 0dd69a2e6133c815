import { expect, test } from 'vitest'
import { audit } from '../../src/index.ts'
import { judge } from './judge.ts'
import { programOf } from './programOf.ts'

export const seedsFrom = (first: number, count: number): number[] =>
  Array.from({ length: count }, (_, index) => first + index)

/** Audits each seed's program, with that many random schedules after the sweep. */
export function testSeeds(seeds: number[], runs: number): void {
  test.each(seeds)('program %i gets the verdict that is true of it', async (seed) => {
    const program = programOf(seed)
    const { outcome, explanation } = judge(program, await audit({ ...program.options, runs }))

    expect(outcome, explanation).toBe(program.bug ? 'caught' : 'clean')
  })
}
