import { connect, filter, groupBy, mergeMap, pairwise, pipe, startWith } from 'rxjs'
import type { Observable, OperatorFunction } from 'rxjs'
import type { PollerState, PollRun } from './types.ts'

type Run<Arg> = PollRun<Arg> | undefined

/**
 * Turns states of the polls into one stream for each live key. It emits each new run, then
 * undefined when the poll ends, and completes, so that nothing of the key is kept.
 */
export function runsByKey<Arg, Value>(): OperatorFunction<
  PollerState<Arg, Value>,
  Observable<Run<Arg>>
> {
  return pipe(
    startWith<PollerState<Arg, Value>>({}),
    pairwise(),
    mergeMap(([before, after]) =>
      [...new Set([...Object.keys(before), ...Object.keys(after)])]
        .filter((slot) => before[slot]?.run !== after[slot]?.run)
        .map((slot) => ({ slot, run: after[slot]?.run })),
    ),
    // While a `duration` is open, RxJS 7's `groupBy` keeps its source subscribed, even after an
    // unsubscribe. `connect` lets go of it.
    connect((change$) =>
      change$.pipe(
        groupBy(({ slot }) => slot, {
          element: ({ run }) => run,
          duration: (run$) => run$.pipe(filter((run) => !run)),
        }),
      ),
    ),
  )
}
