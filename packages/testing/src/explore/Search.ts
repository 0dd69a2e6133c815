import { abortReason } from '../compat/domException.ts'
import { createSettler } from '../seal/createSettler.ts'
import { keepTracking } from '../seal/owners.ts'
import type { Plan } from '../run/checkScenario.ts'
import type { Hooks } from '../run/createSimulation.ts'
import type { RunTrace } from '../run/RunTrace.ts'
import { runToEnd } from '../run/runToEnd.ts'
import { runToEndAsync } from '../run/runToEndAsync.ts'
import { standIns } from '../run/World.ts'

/** It yields each run that it needs and is given the outcome, so it serves with promises or without. */
export type Search<Result> = Generator<[Plan<unknown>, Hooks<unknown>], Result, RunTrace<unknown>>

export function searchToEnd<Result>(search: Search<Result>, signal?: AbortSignal): Result {
  // Held across the runs, which would each put them in place anew.
  const release = standIns.hold()
  const stopTracking = keepTracking()
  try {
    let next = search.next()
    while (!next.done) {
      if (signal?.aborted) throw abortReason(signal)
      next = search.next(runToEnd(...next.value))
    }
    return next.value
  } finally {
    release()
    stopTracking()
  }
}

export async function searchToEndAsync<Result>(
  search: Search<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  const settler = createSettler()
  const release = standIns.hold()
  const stopTracking = keepTracking()
  try {
    let next = search.next()
    while (!next.done) {
      if (signal?.aborted) throw abortReason(signal)
      next = search.next(await runToEndAsync(settler, ...next.value))
    }
    return next.value
  } finally {
    release()
    stopTracking()
    settler.close()
  }
}
