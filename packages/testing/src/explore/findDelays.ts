import { seededRandom } from '../clock/seededRandom.ts'
import type { UnknownAction } from '../compat/actions.ts'
import type { Plan } from '../run/checkScenario.ts'
import { runSchedule } from './runSchedule.ts'
import { schedules, type Space } from './schedules.ts'

const PROBES = 20
const MAX_DELAYS = 6

/** Learns the epic's debounces, intervals and timeouts by watching its timers in a few runs. */
export function findDelays<State>(
  subject: Plan<State>,
  space: Omit<Space, 'delays'>,
  seed: number,
  actions: readonly UnknownAction[],
): number[] {
  const probesWith = new Map<number, number>()
  const unchecked = { ...subject, invariant: undefined, settled: undefined }

  const draw = schedules({ ...space, delays: [] }, seededRandom(seed))
  for (let probe = 0; probe < PROBES; probe++) {
    const seen = new Set<number>()
    runSchedule(unchecked, draw(), {
      actions,
      tailMs: 10_000,
      onTimer: (delayMs) => seen.add(Math.round(delayMs)),
    })
    for (const delayMs of seen) probesWith.set(delayMs, (probesWith.get(delayMs) ?? 0) + 1)
  }

  // The commonest: a jittered wait is different each time, and not worth aiming at.
  return [...probesWith]
    .sort(([, a], [, b]) => b - a)
    .slice(0, MAX_DELAYS)
    .map(([delayMs]) => delayMs)
    .sort((a, b) => a - b)
}
