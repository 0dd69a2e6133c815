import { applyMiddleware, combineReducers, createStore } from 'redux'
import { createEpicMiddleware } from 'redux-observable'
import { filter, firstValueFrom, from } from 'rxjs'

/** A real store on the real clock, for tests beside libraries that the virtual one can't hold. */
export function openStore(reducer, epic, dependencies?) {
  const middleware = createEpicMiddleware({ dependencies })
  const root = typeof reducer === 'function' ? reducer : combineReducers(reducer)
  const store = createStore<any, any>(root, applyMiddleware(middleware))
  middleware.run(epic)
  return {
    store,
    /** The first state, from now on, that meets `isMet`. */
    until: (isMet) => firstValueFrom(from(store as any).pipe(filter<any>(isMet))),
  }
}
