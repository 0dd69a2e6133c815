import { watchCalls } from '@epickit/probe/calls/watchCalls.ts'
import { catchError, defer, EMPTY, filter, firstValueFrom, ignoreElements, map, merge } from 'rxjs'
import { of, ReplaySubject, startWith, Subject, switchMap, takeUntil, tap, timer } from 'rxjs'
import type { UnknownAction } from '../compat/types.ts'
import { checkDuration, checkFunction } from '../feature/checkOption.ts'
import type { StoreEpic } from '../feature/types.ts'
import type { ChildEpic } from '../root/types.ts'
import { withWatcher } from '@epickit/probe/epics/watchers.ts'
import { createWorkList } from './createWorkList.ts'

export interface TrackedEpic<State = unknown, Dependencies = unknown> {
  /** Run this in place of the epic, in one store. */
  epic: StoreEpic<State, Dependencies>
  /**
   * Resolves once no factory has work due and no call through `dependencies` is under way.
   * After `timeoutMs` (default: 10,000) it rejects, naming what still runs.
   */
  idle: (options?: { timeoutMs?: number }) => Promise<void>
  /** Ends the epic, with its requests and timers. The state stays as it is. */
  stop: () => void
}

/**
 * Lets a server wait for its epics before it renders.
 *
 * @example
 * const { epic, idle, stop } = trackEpic(rootEpic)
 * epicMiddleware.run(epic)
 * store.dispatch(search.actions.searched({ query, filters: {} }))
 * await idle({ timeoutMs: 2000 }).finally(stop)
 */
export function trackEpic<State = unknown, Dependencies = unknown, Input = UnknownAction>(
  epic: ChildEpic<State, Dependencies, Input, unknown>,
): TrackedEpic<State, Dependencies> {
  checkFunction("trackEpic's epic", epic)
  const work = createWorkList()
  const heard$ = new Subject<void>()
  /** Emits what was still running at the stop, or errors as the epic did. */
  const end$ = new ReplaySubject<string[]>(1)
  let isRunning = false

  const tracked: typeof epic = (action$, state$, dependencies) => {
    if (isRunning) throw new Error('A tracked epic serves one store. Call trackEpic for each.')
    isRunning = true
    const watchedState$ = withWatcher(state$, {
      onFeature: (name, hasWork) => work.addFeature(name, () => hasWork(state$.value)),
    })
    const watchedDependencies = watchCalls(dependencies, work.listener)

    const output$ = defer(() => epic(action$, watchedState$, watchedDependencies))
    const listen$ = action$.pipe(
      tap(() => heard$.next()),
      ignoreElements(),
    )
    const over$ = end$.pipe(catchError(() => of('failed')))
    return merge(output$.pipe(catchError(fail)), listen$).pipe(takeUntil(over$))
  }

  // Left to the middleware, one request's error would be uncaught, and end the whole server.
  function fail(error: unknown): typeof EMPTY {
    if (!heard$.observed) console.error('The tracked epic failed.', error)
    end$.error(error)
    return EMPTY
  }

  async function idle({ timeoutMs = 10_000 } = {}): Promise<void> {
    checkDuration('timeoutMs', timeoutMs)
    if (!isRunning) throw new Error('There is nothing to wait for: run the tracked epic first.')

    const quiet$ = merge(heard$, work.callEnded$).pipe(
      startWith(undefined),
      // switchMap: a reply can take many promises to become the next epic's request. They have all
      // run by the time of a timer, so look only when one has passed with nothing new.
      switchMap(() => timer(0)),
      filter(() => work.running().length === 0),
    )
    await firstValueFrom(
      merge(
        end$.pipe(map((running) => refuseIfAny(running, 'when they were stopped'))),
        quiet$,
        timer(timeoutMs).pipe(map(() => refuseIfAny(work.running(), `after ${timeoutMs} ms`))),
      ),
    )
  }

  function stop(): void {
    end$.next(work.running())
    end$.complete()
  }

  return { epic: tracked as StoreEpic<State, Dependencies>, idle, stop }
}

function refuseIfAny(running: string[], when: string): void {
  if (running.length === 0) return
  throw new Error(`The epics were not idle ${when}. Still running: ${running.join(', ')}.`)
}
