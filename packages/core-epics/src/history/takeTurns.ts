import { concatMap, defer, filter, map, merge, type Observable } from 'rxjs'

/**
 * `concatMap` for work that reads the present state, and so has no use for old causes. Each side
 * has one place in the queue, which its latest cause takes:
 *
 *     keys     a ── b ── c ── d
 *     writes   a ─────────────── d
 *
 * The sides don't share a place, or the URL's echo of one write would drop the next.
 */
export function takeTurns<Cause, Output>(
  sides: Observable<Cause>[],
  act: (cause: Cause) => Observable<Output>,
): Observable<Output> {
  return defer(() => {
    const waiting = new Map<Observable<Cause>, Cause>()

    function joinsQueue(side$: Observable<Cause>, cause: Cause): boolean {
      const hasPlace = waiting.has(side$)
      waiting.set(side$, cause)
      return !hasPlace
    }

    function leaveQueue(side$: Observable<Cause>): Cause {
      const cause = waiting.get(side$)!
      waiting.delete(side$)
      return cause
    }

    const turns = sides.map((side$) =>
      side$.pipe(
        filter((cause) => joinsQueue(side$, cause)),
        map(() => side$),
      ),
    )
    return merge(...turns).pipe(concatMap((side$) => act(leaveQueue(side$))))
  })
}
