import type { FeatureEpic } from '@epickit/core-epics'
import { applyMiddleware, legacy_createStore, type Reducer, type Store } from 'redux'
import { createEpicMiddleware } from 'redux-observable'

/** A bare store with the stock epic middleware. */
export function storeWith<State>(reducer: Reducer<State>, epic: FeatureEpic<State>): Store<State> {
  const middleware = createEpicMiddleware<unknown, unknown, State>()
  const store = legacy_createStore(reducer, applyMiddleware(middleware))
  middleware.run(epic)
  return store
}
