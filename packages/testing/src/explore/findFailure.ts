import fc from 'fast-check'
import type { Schedule, Trial } from './runSchedule.ts'
import { schedules, type Space } from './schedules.ts'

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
  const first = searchOnce(search)
  return first && { ...first, schedule: shorten(first.schedule, search) }
}

function searchOnce(
  { space, runs, seed, attempt }: Search,
  examples: Schedule[] = [],
): { schedule: Schedule; tried: number } | undefined {
  const details = fc.check(
    fc.property(schedules(space), (schedule) => !attempt(schedule).failure),
    { seed, numRuns: runs, examples: examples.map((example): [Schedule] => [example]) },
  )
  const schedule = details.counterexample?.[0]
  return schedule && { schedule, tried: details.numRuns }
}

/**
 * Shrinking changes one thing at a time, and stalls where dropping an action also needs other
 * times. So search again for a shorter schedule: first near this one, then among its actions,
 * then among all.
 */
function shorten(schedule: Schedule, search: Search): Schedule {
  const { steps } = schedule
  if (steps.length === 0) return schedule
  const among = (actions: Space['actions']): Search => ({
    ...search,
    runs: SHORTER_RUNS,
    space: { ...search.space, actions, maxActions: steps.length - 1 },
  })
  const shorter =
    searchOnce(
      among(steps.map(({ action }) => action)),
      steps.map((_, index) => without(schedule, index)),
    ) ?? searchOnce(among(search.space.actions))
  return shorter ? shorten(shorter.schedule, search) : schedule
}

/** Drops a step, and keeps the later ones at their times. */
function without(schedule: Schedule, dropped: number): Schedule {
  const { gapMs } = schedule.steps[dropped]!
  const steps = schedule.steps
    .map((step, index) => (index === dropped + 1 ? { ...step, gapMs: step.gapMs + gapMs } : step))
    .filter((_, index) => index !== dropped)
  return { ...schedule, steps }
}
