import { isAction, type UnknownAction } from 'redux'
import { asyncScheduler, defer, EMPTY, from, map, of, retry } from 'rxjs'
import type { Observable, ObservableInput } from 'rxjs'
import { isolate } from './isolate.ts'
import type { RootEpicOptions } from './resolveReporter.ts'

const MAX_RESTARTS = 10
const RESTART_WINDOW_MS = 5000

/** Runs one epic, reporting and restarting it when it fails. The result never errors. */
export function supervise(
  name: string,
  startEpic: () => ObservableInput<unknown>,
  { onError, onGiveUp }: Required<RootEpicOptions>,
): Observable<UnknownAction> {
  let restartTimes: number[] = []

  function restartOrGiveUp(error: unknown): Observable<unknown> {
    onError(error, name)
    const now = asyncScheduler.now()
    restartTimes = [...restartTimes.filter((time) => now - time < RESTART_WINDOW_MS), now]
    if (restartTimes.length <= MAX_RESTARTS) return of('restart')
    onGiveUp(name)
    return EMPTY
  }

  return defer(() => checkStream(name, startEpic())).pipe(
    map((output) => checkAction(name, output)),
    isolate((error) => onError(error, name)),
    retry({ delay: restartOrGiveUp }),
  )
}

function checkStream(name: string, output: ObservableInput<unknown>): Observable<unknown> {
  try {
    return from(output)
  } catch (cause) {
    throw new TypeError(`Epic "${name}" returned no stream. Is a return missing?`, { cause })
  }
}

function checkAction(name: string, output: unknown): UnknownAction {
  if (isAction(output)) return output
  const what = output === null ? 'null' : typeof output
  throw new TypeError(`Epic "${name}" emitted a non-action (${what}).`, { cause: output })
}
