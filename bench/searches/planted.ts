import type { Audit } from '@epickit/testing'
import type { Reducer, UnknownAction } from 'redux'
import { combineEpics, ofType, type Epic } from 'redux-observable'
import { catchError, map, mergeMap, of, switchMap } from 'rxjs'
import { ajax } from 'rxjs/ajax'

type AppEpic = Epic<UnknownAction, UnknownAction, unknown>

const features = Array.from({ length: 200 }, (_, index) => `feature${index}`)
/** These let an older reply win. */
export const RACING = [7, 58, 101, 146, 193].map((index) => features[index]!)

const loads =
  (name: string): AppEpic =>
  (action$) =>
    action$.pipe(
      ofType(`${name}/selected`),
      (RACING.includes(name) ? mergeMap : switchMap)(({ id }: UnknownAction) =>
        ajax.getJSON(`/${name}/${String(id)}`).pipe(
          map((item) => ({ type: `${name}/loaded`, item })),
          catchError(() => of({ type: `${name}/failed` })),
        ),
      ),
    )

const announces =
  (name: string): AppEpic =>
  (action$) =>
    action$.pipe(
      ofType(`${name}/loaded`),
      map(() => ({ type: `${name}/shown` })),
    )

const sliceOf =
  (name: string): Reducer<{ isLoading: boolean; item?: unknown }> =>
  (state = { isLoading: false }, { type, item }) => {
    if (type === `${name}/selected`) return { ...state, isLoading: true }
    if (type === `${name}/failed`) return { ...state, isLoading: false }
    return type === `${name}/loaded` ? { isLoading: false, item } : state
  }

/** 400 epics and 400 actions, in look-alike features. */
export const planted = {
  epic: combineEpics(...features.flatMap((name) => [loads(name), announces(name)])),
  reducer: Object.fromEntries(features.map((name) => [name, sliceOf(name)])),
  actions: features.flatMap((name) => [1, 2].map((id) => ({ type: `${name}/selected`, id }))),
  network: { 'GET /:feature/:id': ({ params }) => ({ body: params }) },
} as Audit
