import { defer, EMPTY, ignoreElements, merge, takeWhile, timer, type Observable } from 'rxjs'
import { refuse } from '../feature/checkOption.ts'
import type { HistoryAdapter } from './types.ts'

export interface Navigator {
  history: HistoryAdapter
  /** Completes once no move is under way. A move of ours would cancel one of the app's. */
  untilStill$: Observable<never>
  /** Makes a move, and completes when it has landed. */
  move: (go: () => void) => Observable<never>
}

/** A router may block or drop a move. After this long, one that has not begun is given up. */
const MOVE_TIMEOUT_MS = 2000

/** The history at `dependencies.history`, with its moves as streams. */
export function navigatorOf(dependencies: { history?: HistoryAdapter } | undefined): Navigator {
  const history =
    dependencies?.history ?? refuse('dependencies.history', 'a history adapter', undefined)
  const isMoving = (): boolean => history.isMoving?.() ?? false
  const untilStill = (cue$: Observable<unknown>): Observable<never> =>
    cue$.pipe(takeWhile(isMoving), ignoreElements())

  return {
    history,
    untilStill$: defer(() => (isMoving() ? untilStill(history.change$) : EMPTY)),
    move: (go) =>
      merge(
        untilStill(merge(history.change$, timer(MOVE_TIMEOUT_MS))),
        defer(() => {
          go()
          return EMPTY
        }),
      ),
  }
}
