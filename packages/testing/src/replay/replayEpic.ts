import { from, timer } from 'rxjs'
import { filter, mergeMap } from 'rxjs/operators'
import { isAction } from '@epickit/probe/values/actions.ts'
import { withWatcher, type AnyEpic } from '@epickit/probe/epics/watchers.ts'

/**
 * The epic as it ran while it was recorded. A child that was added to its root later on, as by a
 * lazy route, waits for that moment. Thunks are dropped: what they dispatched is in the input.
 *
 * @example
 * simulate({ epic: replayEpic(rootEpic, recording.lateStarts), reducer, input })
 */
export function replayEpic<Epic extends (...args: never[]) => unknown>(
  epic: Epic,
  lateStarts: Record<string, number>,
): Epic {
  const startTimes = new Map(Object.entries(lateStarts))

  const replayed: AnyEpic = (action$, state$, dependencies) => {
    const origin = Date.now()
    function wrap(name: string, child: AnyEpic): AnyEpic {
      const at = startTimes.get(name)
      // One that the app itself adds or restarts during the replay is on time already.
      if (at === undefined || Date.now() > origin) return child
      return (...args) => timer(at).pipe(mergeMap(() => child(...args)))
    }
    const output = (epic as unknown as AnyEpic)(
      action$,
      withWatcher(state$, { wrap }),
      dependencies,
    )
    return from(output).pipe(filter(isAction))
  }
  return replayed as unknown as Epic
}
