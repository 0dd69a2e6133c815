// An old app's epic, as it would be written on any version, under the testing kit.
import { expectActions, explore, simulate, simulateAsync } from '@epickit/testing'
import { combineReducers } from 'redux'
import { combineEpics, ofType, type Epic } from 'redux-observable'
import { delay, map, mergeMap } from 'rxjs/operators'

export type AppAction = { type: 'PING' } | { type: 'PONG' }

export const pongs = (count = 0, action: AppAction): number =>
  action.type === 'PONG' ? count + 1 : count
const reducer = combineReducers({ pongs })

export const pingEpic: Epic<AppAction, AppAction, { pongs: number }> = (action$) =>
  action$.pipe(
    ofType('PING'),
    delay(100),
    map((): AppAction => ({ type: 'PONG' })),
  )
const laterEpic: typeof pingEpic = (...args) =>
  pingEpic(...args).pipe(mergeMap((action) => Promise.resolve(action)))

const [ping, pong] = [{ type: 'PING' }, { type: 'PONG' }]
export const run = simulate({ epic: combineEpics(pingEpic), reducer, input: [[0, ping]] })
expectActions(run, [[100, pong]])

explore({
  epic: pingEpic,
  reducer,
  actions: [ping],
  invariant: (state) => state.pongs < 11,
  runs: 5,
})

export const runLater = simulateAsync({ epic: laterEpic, reducer, input: [[0, ping]] }).then(
  (result) => expectActions(result, [[100, pong]]),
)
