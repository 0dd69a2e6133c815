import { seededRandom } from '../clock/seededRandom.ts'
import type { CheckedOptions } from './checkExploration.ts'
import { createExplorer, type Explorer } from './createExplorer.ts'
import { ExplorationError } from './ExplorationError.ts'
import { schedules, type Schedule } from './schedules.ts'
import type { Search } from './Search.ts'
import { shrink } from './shrink.ts'
import { simplerSchedules } from './simplerSchedules.ts'
import type { Explored } from './types.ts'

/** How many shorter schedules must pass before a failure counts as the shortest. */
const SHORTER_RUNS = 1000

/** Explores, and throws the smallest failing schedule that it can find. */
export function* findFailure(options: CheckedOptions): Search<Explored> {
  const explorer = yield* createExplorer(options)
  const explored = yield* explorer.explore(
    schedules(explorer.space, seededRandom(options.seed)),
    function* (trace, schedule, tried) {
      if (!trace.failure) return
      const smallest = yield* explorer.attempt(yield* minimise(explorer, schedule))
      if (smallest.failure) throw new ExplorationError(options, smallest, tried)
      throw new Error(
        `A schedule of seed ${options.seed} failed once and then passed. Something is kept between runs: make stubs and their state inside the dependencies function.`,
      )
    },
  )
  // Tests compare the result with `{ runs, seed }`, so `coverage` stays out of their way.
  return Object.defineProperty(explored, 'coverage', { enumerable: false })
}

/**
 * Shrinking changes one thing at a time, and stalls where dropping an action also needs other
 * times. So search again for a shorter schedule: first among its actions, then among all.
 */
function* minimise(explorer: Explorer, failing: Schedule): Search<Schedule> {
  const { attempt, space, options } = explorer
  const showsEarly = (yield* attempt(failing, { mayCut: true })).failure
  function* fails(schedule: Schedule): Search<boolean> {
    if (showsEarly && !(yield* attempt(schedule, { mayCut: true })).failure) return false
    return !!(yield* attempt(schedule)).failure
  }

  const shrunk = yield* shrink(failing, simplerSchedules, fails)
  const { steps } = shrunk
  if (steps.length === 0) return shrunk
  for (const choices of [steps.map(({ choice }) => choice), space.choices]) {
    const draw = schedules(
      { ...space, choices, minActions: steps.length - 1, maxActions: steps.length - 1 },
      seededRandom(options.seed),
    )
    for (let count = 0; count < SHORTER_RUNS; count++) {
      const shorter = draw()
      if (yield* fails(shorter)) return yield* minimise(explorer, shorter)
    }
  }
  return shrunk
}
