import { ofType } from 'redux-observable'
import { from, of, timer } from 'rxjs'
import { ajax } from 'rxjs/ajax'
import { catchError, concatMap, map, switchMap, takeUntil } from 'rxjs/operators'
import { expect, test } from 'vitest'
import { audit, simulateAsync } from '../src/index.ts'
import { ping, pong } from './fixtures.ts'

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

/** With no random schedules: the sweep alone has to find the bug. */
export const base = { reducer: reducerOf({}), network, actions: [ping('a'), ping('b')], runs: 0 }

export const stop = { type: 'stop' }

/** The findings and doubts of a program whose only action is `ping('a')`, unless it gives others. */
export async function toldOf(changes) {
  const { findings, doubts } = await audit({ ...base, actions: [ping('a')], ...changes })
  return [...findings, ...doubts]
}

export const kindsIn = async (changes) => (await toldOf(changes)).map(({ kind }) => kind)

/** Matches a message that holds these parts, in this order. */
export const saying = (...parts) =>
  expect.stringMatching(parts.map((it) => it.replace(/[^\w\s]/g, '\\$&')).join('[^]*'))

/** Each finding as its kind and its paths, such as `race item`. */
export const findingsOf = async (subject) =>
  (await audit(subject)).findings.map(({ kind, paths }) => [kind, ...paths].join(' '))

/** The sweep alone must see this `kind` and no other, with a test that the cure passes. */
export function shows(name, kind, { broken, cured, says, ...shared }) {
  const [bad, good] = [broken, cured].map((part) => ({
    ...base,
    ...shared,
    ...(typeof part === 'function' ? { epic: part } : part),
  }))

  test(`${kind}: ${name}`, async () => {
    const audited = await audit(bad)
    const [seen] = [...audited.findings, ...audited.doubts]

    expect(kindsOf(audited)).toEqual([kind])
    expect(seen.message).toMatch(says)
    await expect(paste(seen, bad)).rejects.toThrow(/threw|expect/i)
    await paste(seen, good)
    expect(kindsOf(await audit(good))).toEqual([])
  })
}

/** An epic that pipes the actions of that type through the operators. */
export const on =
  (type, ...operators) =>
  (action$) =>
    action$.pipe(ofType(type), ...operators)

/** Polls until `stop`. */
export const polls = (action$) =>
  timer(0, 1000).pipe(
    concatMap(() => outcomeOf(get('news'))),
    takeUntil(action$.pipe(ofType('stop'))),
  )

/** An epic that starts to poll on each ping. */
export const polling = (flatten) => (action$) =>
  action$.pipe(
    ofType('ping'),
    flatten(() => polls(action$)),
  )

/** An epic that does not catch its request's failure. */
export const unguarded = on(
  'ping',
  switchMap(({ payload }) => get(payload)),
  map(pong),
)

/** An epic that catches a failure, and gives what `read` makes of the error. */
export const catching = (read) =>
  on(
    'ping',
    switchMap(({ payload }) =>
      get(payload).pipe(
        map(pong),
        catchError((error) => of({ type: 'failed', payload: read(error) })),
      ),
    ),
  )
