import {
  createRootEpic,
  ofAction,
  ofType as indexedOfType,
  type FeatureEpic,
} from '@epickit/core-epics'
import { createListenerMiddleware, type ActionCreatorWithoutPayload } from '@reduxjs/toolkit'
import { applyMiddleware, legacy_createStore, type Store } from 'redux'
import { combineEpics, ofType } from 'redux-observable'
import createSagaMiddleware from 'redux-saga'
import { all, takeEvery } from 'redux-saga/effects'
import { ignoreElements, tap, type OperatorFunction } from 'rxjs'
import { storeWith } from '../storeWith.ts'

/** Makes a store with one handler for each creator. */
export type Contender = (creators: ActionCreatorWithoutPayload[], handle: () => void) => Store

/** Every action changes the state, as most do in an app, so `state$` has work to do too. */
const reducer = (state = { count: 0 }): { count: number } => ({ count: state.count + 1 })

function epicsFor(
  creators: ActionCreatorWithoutPayload[],
  keep: (creator: ActionCreatorWithoutPayload) => OperatorFunction<unknown, unknown>,
  handle: () => void,
): FeatureEpic[] {
  return creators.map(
    (creator) => (action$) => action$.pipe(keep(creator), tap(handle), ignoreElements()),
  )
}

export const contenders = {
  'createRootEpic with ofAction': (creators, handle) =>
    storeWith(reducer, createRootEpic(epicsFor(creators, ofAction, handle))),

  'createRootEpic with our ofType': (creators, handle) =>
    storeWith(
      reducer,
      createRootEpic(epicsFor(creators, ({ type }) => indexedOfType(type), handle)),
    ),

  'createRootEpic with the stock ofType': (creators, handle) =>
    storeWith(reducer, createRootEpic(epicsFor(creators, ({ type }) => ofType(type), handle))),

  'combineEpics with ofType': (creators, handle) => {
    const epics = epicsFor(creators, ({ type }) => ofType(type), handle)
    return storeWith(reducer, epics.length === 1 ? epics[0]! : combineEpics(...epics))
  },

  'redux-saga takeEvery'(creators, handle) {
    const middleware = createSagaMiddleware()
    const store = legacy_createStore(reducer, applyMiddleware(middleware))
    middleware.run(function* () {
      yield all(creators.map(({ type }) => takeEvery(type, handle)))
    })
    return store
  },

  'listener middleware'(creators, handle) {
    const { middleware, startListening } = createListenerMiddleware()
    for (const actionCreator of creators) startListening({ actionCreator, effect: handle })
    return legacy_createStore(reducer, applyMiddleware(middleware))
  },
} satisfies Record<string, Contender>
