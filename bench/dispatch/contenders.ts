import { createRootEpic, ofAction, type FeatureEpic } from '@epickit/core-epics'
import { createListenerMiddleware, type ActionCreatorWithoutPayload } from '@reduxjs/toolkit'
import { applyMiddleware, legacy_createStore, type Store } from 'redux'
import { combineEpics, ofType } from 'redux-observable'
import createSagaMiddleware from 'redux-saga'
import { all, takeEvery } from 'redux-saga/effects'
import { ignoreElements, tap } from 'rxjs'
import { storeWith } from '../storeWith.ts'

/** Makes a store with one handler for each creator. */
export type Contender = (creators: ActionCreatorWithoutPayload[], handle: () => void) => Store

const reducer = (): null => null

export const contenders = {
  'createRootEpic with ofAction'(creators, handle) {
    const epics = creators.map((creator): [string, FeatureEpic] => [
      creator.type,
      (action$) => action$.pipe(ofAction(creator), tap(handle), ignoreElements()),
    ])
    return storeWith(reducer, createRootEpic(Object.fromEntries(epics)))
  },

  'combineEpics with ofType': (creators, handle) => {
    const epics = creators.map(
      ({ type }): FeatureEpic =>
        (action$) =>
          action$.pipe(ofType(type), tap(handle), ignoreElements()),
    )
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
