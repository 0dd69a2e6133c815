import { concat, defer, EMPTY, expand, filter, ignoreElements, of, take } from 'rxjs'
import { takeUntil, tap, timer, type Observable } from 'rxjs'
import { sameValue } from '../feature/sameValue.ts'
import { wait } from '../request/wait.ts'
import { markOf } from './markOf.ts'
import type { Navigator } from './navigatorOf.ts'
import type { HistoryEntry, Mark } from './types.ts'

interface Modal {
  targetIn: (url: string) => unknown
  /** Takes the modal out of an entry's URL. */
  closeInPlace: (entry: HistoryEntry) => Observable<never>
}

/** How long a Back that the app has overtaken may take to land. No visitor's Back is this quick. */
const LATE_BACK_MS = 200

/**
 * Goes back from a closed modal's entry to the page. Back lands late and cannot be called off, so it
 * first lets the app's handler end:
 *
 *     app       closed ── push /checkout
 *     history   back ─────────────────── lands, and /checkout is gone
 */
export function leaveEntry(
  { history, untilStill$, move }: Navigator,
  { targetIn, closeInPlace }: Modal,
): Observable<never> {
  const closedAt = history.current()
  // The second wait is for a handler that navigates from a timer of its own.
  return concat(wait(0), wait(0), untilStill$, defer(unlessAppMoved))

  function unlessAppMoved(): Observable<never> {
    const now = history.current()
    if (now.url === closedAt.url || hasLowerModalClosed(markOf(now))) return backToPage()
    const target = targetIn(now.url)
    const isStillModal = target !== undefined && sameValue(target, targetIn(closedAt.url))
    return isStillModal ? closeInPlace(now) : EMPTY
  }

  /** That changes the entry's URL too, but it is no move of the app's. */
  function hasLowerModalClosed({ pushedBy, closedBeneath, isBeneathOutdated }: Mark): boolean {
    const before = markOf(closedAt)
    const isSameEntry = pushedBy !== undefined && pushedBy === before.pushedBy
    return isSameEntry && !isBeneathOutdated && !sameValue(closedBeneath, before.closedBeneath)
  }

  // The wait gives each step a stack of its own, where Back lands at once.
  function backToPage(): Observable<never> {
    return stepBack().pipe(
      expand(() => concat(wait(0), defer(stepBack))),
      ignoreElements(),
    )
  }

  function stepBack(): Observable<'again'> {
    const left = history.current()
    return concat(
      move(() => history.back()),
      defer(() => afterBack(left, history.current())),
    )
  }

  function afterBack(left: HistoryEntry, now: HistoryEntry): Observable<'again'> {
    const { pushedBy, from } = markOf(left)
    if (now.url === left.url || now.url === from) return EMPTY
    // A `#fragment` link in the modal has left one more entry to go back over.
    if (!pushedBy) return targetIn(now.url) === undefined ? EMPTY : of('again')
    // The app has moved while Back was under way. If that lands all the same, the move is made again.
    return history.change$.pipe(
      take(1),
      filter(() => from !== undefined && [from, left.url].includes(history.current().url)),
      tap(() => history.push(now.url, now.state)),
      ignoreElements(),
      takeUntil(timer(LATE_BACK_MS)),
    )
  }
}
