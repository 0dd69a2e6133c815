import { defer, mergeMap, startWith, Subject, tap } from 'rxjs'
import type { Observable, OperatorFunction } from 'rxjs'
import type { PollerState, PollRun } from './types.ts'

type Run<Arg> = PollRun<Arg> | undefined

/**
 * Turns states of the polls into one stream for each live key. It emits each new run, then
 * undefined when the poll ends, and completes, so that nothing of the key is kept.
 *
 * `groupBy` would do, but with a `duration` RxJS 7's keeps its source after an unsubscribe.
 */
export function runsByKey<Arg, Value>(): OperatorFunction<
  PollerState<Arg, Value>,
  Observable<Run<Arg>>
> {
  return (polls$) =>
    defer(() => {
      const live = new Map<string, { run: Run<Arg>; run$: Subject<Run<Arg>> }>()

      function passOnChanges(polls: PollerState<Arg, Value>): void {
        for (const [slot, key] of live) {
          const run = polls[slot]?.run
          if (run !== key.run) key.run$.next((key.run = run))
          if (run) continue
          key.run$.complete()
          live.delete(slot)
        }
      }

      function* openNewKeys(polls: PollerState<Arg, Value>): Iterable<Observable<Run<Arg>>> {
        for (const [slot, { run }] of Object.entries(polls)) {
          if (!run || live.has(slot)) continue
          const run$ = new Subject<Run<Arg>>()
          live.set(slot, { run, run$ })
          yield run$.pipe(startWith(run))
        }
      }

      return polls$.pipe(tap(passOnChanges), mergeMap(openNewKeys))
    })
}
