import { seededRandom } from '../clock/seededRandom.ts'
import type { Trial } from './runSchedule.ts'
import { schedules, type Schedule, type Space } from './schedules.ts'
import { simplerSchedules } from './simplerSchedules.ts'

interface Search {
  space: Space
  runs: number
  seed: number
  attempt: (schedule: Schedule) => Trial
}

/** How many shorter schedules must pass before a failure counts as the shortest. */
const SHORTER_RUNS = 2000

/** The smallest failing schedule that can be found, and how many were tried before the first. */
export function findFailure(search: Search): { schedule: Schedule; tried: number } | undefined {
  const draw = schedules(search.space, seededRandom(search.seed))
  for (let tried = 1; tried <= search.runs; tried++) {
    const schedule = draw()
    if (search.attempt(schedule).failure)
      return { tried, schedule: shorten(shrink(schedule, search), search) }
  }
  return undefined
}

function shrink(schedule: Schedule, search: Search): Schedule {
  for (const simpler of simplerSchedules(schedule))
    if (search.attempt(simpler).failure) return shrink(simpler, search)
  return schedule
}

/**
 * Shrinking changes one thing at a time, and stalls where dropping an action also needs other
 * times. So search again for a shorter schedule: first among its actions, then among all.
 */
function shorten(schedule: Schedule, search: Search): Schedule {
  const { steps } = schedule
  if (steps.length === 0) return schedule
  const among = (choices: Space['choices']): Schedule | undefined =>
    findFailure({
      ...search,
      runs: SHORTER_RUNS,
      space: { ...search.space, choices, maxActions: steps.length - 1 },
    })?.schedule
  return among(steps.map(({ choice }) => choice)) ?? among(search.space.choices) ?? schedule
}
