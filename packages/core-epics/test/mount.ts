import { createRequire } from 'node:module'
import { createElement, StrictMode } from 'react'
import { Provider } from 'react-redux'
import * as redux from 'redux'
import { createEpicMiddleware } from 'redux-observable'
import { Observable } from 'rxjs'
import { createRootEpic } from '../src/index.ts'

// The same tests run on React 16.8 and on the newest, which have no way to render in common.
const require = createRequire(`${process.cwd()}/`)
const isModern = parseInt(require('react').version) >= 18
const act = require('react').act ?? require('react-dom/test-utils').act
Object.assign(globalThis, { IS_REACT_ACT_ENVIRONMENT: true })

function createRoot(container) {
  if (isModern) return require('react-dom/client').createRoot(container)
  return { render: (element) => require('react-dom').render(element, container) }
}

/** Does the work, then lets React's effects and any promise that they left run. */
export async function settle(work: () => unknown) {
  act(() => void work())
  if (isModern) await act(async () => {})
  else await Promise.resolve()
}

/** A server that answers only when the test says so. */
export function createServer() {
  const requests = []
  const ask = (arg) =>
    new Observable((subscriber) => {
      const request = { arg, isOpen: true, answer: (value) => settle(() => subscriber.next(value)) }
      requests.push(request)
      return () => (request.isOpen = false)
    })
  return { requests, ask }
}

/** A page under StrictMode, on a real store that runs the features. */
export function mount(...features) {
  const actions = []
  const slices = redux.combineReducers(
    Object.fromEntries(features.map((it) => [it.name, it.reducer])),
  )
  const reducer = (state, action) => {
    actions.push(action)
    return slices(action.type === 'signedOut' ? undefined : state, action)
  }
  const epics = createEpicMiddleware()
  const createStore = redux.legacy_createStore ?? redux.createStore
  const store = createStore(reducer, redux.applyMiddleware(epics))
  epics.run(createRootEpic(features.map(({ epic }) => epic)))

  const container = document.createElement('div')
  const root = createRoot(container)
  return {
    store,
    actions,
    text: () => container.textContent,
    dispatch: (action) => settle(() => store.dispatch(action)),
    show: (...children) =>
      settle(() =>
        root.render(createElement(StrictMode, null, createElement(Provider, { store }, children))),
      ),
  }
}
