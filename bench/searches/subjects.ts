import { createPoller } from '@epickit/core-epics'
import type { Tools } from '@epickit/testing'
import type { Action, Reducer } from 'redux'
import { combineEpics, ofType, type Epic } from 'redux-observable'
import { catchError, debounceTime, identity, map, of, repeat, switchMap, takeUntil } from 'rxjs'
import type { Observable } from 'rxjs'

interface Dependencies {
  api: (name: string) => Observable<string>
}
type AppEpic = Epic<Action, Action, unknown, Dependencies>

export const dependencies = ({ respond }: Tools): Dependencies => ({
  api: (name) => respond(name, { mayFail: true }),
})

/** Counts the answers, so that each one changes the state. */
const counter: Reducer<number> = (count = 0, { type }) => (type === 'answered' ? count + 1 : count)

const plainPoller: AppEpic = (action$, _state$, { api }) =>
  action$.pipe(
    ofType('started'),
    switchMap(() =>
      api('stock').pipe(
        map(() => ({ type: 'answered' })),
        catchError(() => of({ type: 'failed' })),
        repeat({ delay: 1000 }),
        takeUntil(action$.pipe(ofType('stopped'))),
      ),
    ),
  )

const poller = createPoller({
  name: 'poll',
  fetch: (_: void, context: { dependencies: Dependencies }) => context.dependencies.api('stock'),
  intervalMs: 1000,
})

// An app's root: 37 epics that each load a slice, a few after a debounce, and one that polls.
const names = Array.from({ length: 37 }, (_, index) => `slice${index}`)
const loader =
  (name: string, index: number): AppEpic =>
  (action$, _state$, { api }) =>
    action$.pipe(
      ofType(`${name}/asked`),
      index % 8 === 0 ? debounceTime(300) : identity,
      switchMap(() =>
        api(name).pipe(
          map(() => ({ type: `${name}/loaded` })),
          catchError(() => of({ type: `${name}/failed` })),
        ),
      ),
    )
const slice =
  (name: string): Reducer<{ isLoading: boolean }> =>
  (state = { isLoading: false }, { type }) =>
    type.startsWith(`${name}/`) ? { isLoading: type.endsWith('asked') } : state
const slices = Object.fromEntries(names.map((name) => [name, slice(name)]))
const asking = names.slice(0, 8).map((name) => ({ type: `${name}/asked` }))
const polling = [{ type: 'started' }, { type: 'stopped' }]

/** None has a bug. */
export const subjects = {
  'A one-second poller': { epic: plainPoller, reducer: counter, actions: polling },
  createPoller: {
    epic: poller.epic,
    reducer: { poll: poller.reducer },
    actions: [poller.actions.started(), poller.actions.stopped()],
  },
  '38 epics, one of them polling': {
    epic: combineEpics(...names.map(loader), plainPoller),
    reducer: { ...slices, counter },
    actions: [...asking, ...polling],
  },
  '37 epics, none polling': {
    epic: combineEpics(...names.map(loader)),
    reducer: slices,
    actions: asking,
  },
}
