import type { Clock } from '../clock/createClock.ts'

export interface EndlessGuard {
  /** Counts a step, and says what is wrong if it is one too many. */
  count: (step: 'actions' | 'timers') => string | undefined
  /** Starts counting again: what an input sets off is judged on its own. */
  inputDispatched: (isLast: boolean) => void
}

/** Too many steps in one instant are endless. So are too many after the last input, with no end set. */
export function createEndlessGuard(
  clock: Clock,
  { maxSteps, untilMs, input }: { maxSteps: number; untilMs?: number; input: unknown[] },
): EndlessGuard {
  const limit = (): string => maxSteps.toLocaleString('en')
  let instant = { at: 0, actions: 0, timers: 0 }
  let tail = input.length === 0 ? { actions: 0, timers: 0 } : undefined

  return {
    inputDispatched(isLast) {
      instant = { at: clock.scheduler.frame, actions: 0, timers: 0 }
      if (isLast) tail = { actions: 0, timers: 0 }
    },
    count(step) {
      const at = clock.scheduler.frame
      if (at !== instant.at) instant = { at, actions: 0, timers: 0 }
      if (++instant[step] > maxSteps) {
        return `the epic is feeding itself: over ${limit()} ${step} with no time passing. If that is meant, raise maxSteps.`
      }
      if (untilMs === undefined && tail && ++tail[step] > maxSteps) {
        return `the run is still not quiet, ${limit()} ${step} after its last input. If it is meant to go on, set untilMs.`
      }
      return undefined
    },
  }
}
