import { concat, defer, EMPTY, expand, filter, map, type Observable } from 'rxjs'
import type { Outcome } from '../request/sendRequest.ts'
import { wait } from '../request/wait.ts'
import type { JoinedPage, Page } from './types.ts'

/**
 * Asks for one page after another, until they are enough or the list ends, and answers with them all
 * as one. Each is asked for by the cursor of the page before, since the old cursors may have moved.
 */
export function joinPages<Item, Cursor>(
  ask: (cursor: Cursor | undefined) => Observable<Outcome<Page<Item, Cursor>>>,
  isEnough: (joined: JoinedPage<Item, Cursor>) => boolean,
): Observable<Outcome<Page<Item, Cursor>>> {
  let joined: JoinedPage<Item, Cursor> = { items: [], pagesJoined: 0 }
  const nextPage$ = defer(() => ask(joined.nextCursor ?? undefined)).pipe(map(join))

  return nextPage$.pipe(
    // The wait gives each page a stack of its own, where `ask` answers at once.
    expand((outcome) => (outcome ? EMPTY : concat(wait(0), nextPage$))),
    filter(Boolean),
  )

  /** Gives nothing for a page that another is to follow. */
  function join(outcome: Outcome<Page<Item, Cursor>>): typeof outcome | undefined {
    if (outcome.kind !== 'answered') return outcome
    const page = outcome.value
    joined = {
      items: [...joined.items, ...page.items],
      nextCursor: page.nextCursor,
      total: page.total ?? joined.total,
      pagesJoined: joined.pagesJoined + 1,
    }
    return page.nextCursor == null || isEnough(joined) ? { ...outcome, value: joined } : undefined
  }
}
