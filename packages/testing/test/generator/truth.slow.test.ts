// Checks the generator, not the audit: plain simulations must show each planted bug, and no other program's.
import { expect, test } from 'vitest'
import { programOf } from './programOf.ts'
import { symptomsOf } from './symptomsOf.ts'
import { seedsFrom } from './testSeeds.ts'

/** Of the thousand programs, the first with each flow, design and slip. */
const seeds = seedsFrom(0, 1000)
const shapes = seeds.map((seed) =>
  programOf(seed)
    .description.match(/\b(flow|design|slip): [^;]*/g)!
    .join('; '),
)
const firsts = [...new Set(shapes)].map((shape) => [shape, shapes.indexOf(shape)] as const)

test.each(firsts)('%s', async (_shape, seed) => {
  const program = programOf(seed)
  const { bug, description } = program
  const symptoms = await symptomsOf(program)

  if (bug) {
    const { kind, path } = bug
    const symptom = kind === 'race' ? { kind, path } : { kind }
    expect(symptoms, description).toContainEqual(expect.objectContaining(symptom))
  } else {
    // After a failure, the timing may decide on a message, or on a reply that is rightly ignored.
    const harmful = symptoms.filter(({ kind, needsFailure }) => kind !== 'race' || !needsFailure)
    expect(harmful, description).toEqual([])
  }
})
