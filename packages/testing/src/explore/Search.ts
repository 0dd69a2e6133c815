import { listen } from '../compat/asyncHooks.ts'
import { createSettler } from '../compat/createSettler.ts'
import type { Plan } from '../run/checkScenario.ts'
import type { Hooks, Outcome } from '../run/createSimulation.ts'
import { runToEnd } from '../run/runToEnd.ts'
import { runToEndAsync } from '../run/runToEndAsync.ts'

/** It yields each run that it needs and is given the outcome, so it serves with promises or without. */
export type Search<Result> = Generator<[Plan<unknown>, Hooks<unknown>], Result, Outcome<unknown>>

export function searchToEnd<Result>(search: Search<Result>): Result {
  const stopListening = listen({})
  try {
    let next = search.next()
    while (!next.done) next = search.next(runToEnd(...next.value))
    return next.value
  } finally {
    stopListening()
  }
}

export async function searchToEndAsync<Result>(search: Search<Result>): Promise<Result> {
  const settler = createSettler()
  const stopListening = listen({})
  try {
    let next = search.next()
    while (!next.done) next = search.next(await runToEndAsync(settler, ...next.value))
    return next.value
  } finally {
    stopListening()
    settler.close()
  }
}
