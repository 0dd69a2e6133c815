import { ofType } from 'redux-observable'
import { from, of } from 'rxjs'
import { ajax } from 'rxjs/ajax'
import { catchError, map } from 'rxjs/operators'
import { expect } from 'vitest'
import { simulateAsync } from '../src/index.ts'

const AsyncFunction = (async () => {}).constructor

/** Runs the test that a finding prints. */
export function paste({ message }, subject) {
  const scope = { simulateAsync, expect, ...subject }
  const code = message.slice(message.indexOf('To see it again:') + 'To see it again:'.length)
  return AsyncFunction(...Object.keys(scope), code)(...Object.values(scope))
}

/** A reducer from a function for each type of action. */
export const reducerOf =
  (initial, cases = {}) =>
  (state = initial, action) =>
    cases[action.type] ? { ...state, ...cases[action.type](action.payload, state) } : state

export const get = (id) => ajax.getJSON(`/items/${id}`)
export const put = (id) => ajax.put(`/items/${id}`, { id })

/** Every request for an item is answered with its id. */
export const network = { '* /items/:id': ({ params }) => ({ body: JSON.stringify(params.id) }) }

/** A request as `pong` or `failed`. */
export const outcomeOf = (request, done = 'pong') =>
  from(request).pipe(
    map((payload) => ({ type: done, payload })),
    catchError(() => of({ type: 'failed' })),
  )

/** An epic that sends a request for each action of that type. */
export const sending =
  (flatten, send = get, type = 'ping', done = 'pong') =>
  (action$, _state$, dependencies) =>
    action$.pipe(
      ofType(type),
      flatten(({ payload }) => outcomeOf(send(payload, dependencies), done)),
    )

export const kindsOf = ({ findings, doubts }) => [...findings, ...doubts].map(({ kind }) => kind)

/** The kind and id of each finding and doubt. Teams keep these in `ignore`, so they must not change. */
export function idsOf({ findings, doubts }) {
  const pair = ({ kind, id }) => [kind, id]
  return { findings: findings.map(pair), doubts: doubts.map(pair) }
}
