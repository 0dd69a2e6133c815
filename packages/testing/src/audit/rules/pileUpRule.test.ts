import { combineEpics, ofType } from 'redux-observable'
import { BehaviorSubject, concat, defer, interval, merge, NEVER } from 'rxjs'
import { groupBy, mapTo, mergeMap, startWith, switchMap, take } from 'rxjs/operators'
import { describe, expect, test } from 'vitest'
import {
  base,
  get,
  kindsIn,
  kindsOf,
  on,
  outcomeOf,
  polling,
  saying,
  sending,
  shows,
  stop,
  toldOf,
} from '../../../test/auditing.ts'
import { ping, pong } from '../../../test/fixtures.ts'
import { audit } from '../../index.ts'

shows('a poller for each start', 'leak', {
  actions: [ping(), stop],
  broken: polling(mergeMap),
  cured: polling(switchMap),
  says: 'Each ping starts one more loop of GET /items/news',
})

const listening =
  (flatten) =>
  (action$, _state$, { feed }) =>
    action$.pipe(
      ofType('ping'),
      flatten(() => feed()),
    )
shows('a subscription for each start', 'leak', {
  actions: [ping()],
  dependencies: () => ({ feed: () => new BehaviorSubject(pong()) }),
  broken: listening(mergeMap),
  cured: listening(switchMap),
  says: 'Each ping starts one more subscription to feed',
})

test('subscriptions to a stream that never speaks are only a doubt, and allowLeaks covers them', async () => {
  const subject = {
    ...base,
    epic: combineEpics(listening(mergeMap), sending(switchMap)),
    dependencies: () => ({ feed: () => NEVER }),
  }

  expect(kindsOf(await audit(subject))).toEqual(['openStreams'])
  expect(kindsOf(await audit({ ...subject, allowLeaks: true }))).toEqual([])
})

describe('the finding', () => {
  test('names the route of a loop, and its cure', async () => {
    expect(await toldOf({ epic: polling(mergeMap) })).toMatchObject([
      { id: 'leak:ping:* /items/:id', message: saying('cure: use switchMap, so that a new start') },
    ])
  })

  test('names a ticker by its action', async () => {
    const epic = on(
      'ping',
      mergeMap(() => interval(1000).pipe(mapTo({ type: 'tick' }))),
    )

    expect(await toldOf({ epic })).toMatchObject([
      { kind: 'leak', message: saying('Each ping starts one more loop of tick') },
    ])
  })

  test('says why a silent stream is only a doubt', async () => {
    const epic = combineEpics(listening(mergeMap), sending(switchMap))

    expect(await toldOf({ epic, dependencies: () => ({ feed: () => NEVER }) })).toMatchObject([
      { message: saying('since the stream has never emitted') },
    ])
  })

  test('names the two actions that started it, and no other', async () => {
    const epic = (action$, _state$, { feed }) =>
      merge(action$.pipe(ofType('opened')), action$.pipe(ofType('ping'), take(1))).pipe(
        mergeMap(() => feed()),
      )
    const dependencies = () => ({ feed: () => new BehaviorSubject(pong()) })
    const input = [
      [0, { type: 'opened' }],
      [1, { type: 'shown' }],
    ]

    expect(await toldOf({ epic, dependencies, input })).toMatchObject([
      { message: saying('Each opened and ping starts one more') },
    ])
  })

  test("is not hidden by its own epic's request that has ended", async () => {
    const epic = (action$, _state$, { feed }) =>
      action$.pipe(
        ofType('ping'),
        mergeMap(() =>
          concat(
            outcomeOf(get('a')),
            defer(() => feed()),
          ),
        ),
      )
    const dependencies = () => ({ feed: () => new BehaviorSubject(pong()) })

    expect(await kindsIn({ epic, dependencies })).toEqual(['leak'])
  })

  test('is one for each epic', async () => {
    const epic = combineEpics(listening(mergeMap), listening(mergeMap))
    const dependencies = () => ({ feed: () => new BehaviorSubject(pong()) })

    expect(await kindsIn({ epic, dependencies })).toEqual(['leak', 'leak'])
  })

  test("is not hidden by another epic's request that stays open", async () => {
    const epic = combineEpics(listening(mergeMap), () => outcomeOf(get('a')))
    const dependencies = () => ({ feed: () => new BehaviorSubject(pong()) })
    const network = { '* *': { afterMs: 1e9 } }

    expect(await kindsIn({ epic, dependencies, network })).toEqual(['leak'])
  })
})

describe('nothing piles up', () => {
  const dependencies = () => ({ feed: () => new BehaviorSubject(pong()) })

  test('if each thing has one subscription', async () => {
    const epic = (action$, _state$, { feed }) =>
      action$.pipe(
        ofType('ping'),
        groupBy(({ payload }) => payload),
        mergeMap((each) => each.pipe(switchMap(({ payload }) => feed(payload)))),
      )

    expect(await kindsIn({ epic, dependencies, actions: [ping('a'), ping('b')] })).toEqual([])
  })

  test('if each epic has one', async () => {
    const other = (action$, _state$, { feed }) =>
      action$.pipe(
        ofType('other'),
        switchMap(() => feed()),
      )
    const epic = combineEpics(listening(switchMap), other)

    expect(await kindsIn({ epic, dependencies, actions: [ping(), { type: 'other' }] })).toEqual([])
  })

  test('if the set-up has opened one for each thing', async () => {
    const epic = (action$, _state$, { feed }) =>
      action$.pipe(
        ofType('opened'),
        mergeMap(({ payload }) => feed(payload)),
      )
    const input = ['a', 'b'].map((payload, at) => [at, { type: 'opened', payload }])

    expect(
      await kindsIn({ epic: combineEpics(epic, sending(switchMap)), dependencies, input }),
    ).toEqual([])
  })

  test('if the set-up has opened one in each epic', async () => {
    const opening =
      (type) =>
      (action$, _state$, { feed }) =>
        action$.pipe(
          ofType(type),
          switchMap(() => feed()),
        )
    const epic = combineEpics(opening('opened'), opening('ping'))

    expect(await kindsIn({ epic, dependencies, input: [[0, { type: 'opened' }]] })).toEqual([])
  })

  test('if one start opens two, and the next ends both', async () => {
    const epic = (action$, _state$, { feed }) =>
      action$.pipe(
        ofType('ping'),
        switchMap(() => merge(feed(), feed())),
      )

    expect(await kindsIn({ epic, dependencies })).toEqual([])
  })

  test('if the calls wait for promises', async () => {
    const dependencies = () => ({ feed: () => new Promise(() => {}) })
    const epic = combineEpics(listening(mergeMap), sending(switchMap))

    expect(await kindsIn({ epic, dependencies })).toEqual([])
  })

  test('if the calls wait for requests', async () => {
    const dependencies = () => ({ feed: () => outcomeOf(get('a')).pipe(startWith(pong())) })
    const network = { '* *': { afterMs: 1e9 } }

    expect(await kindsIn({ epic: listening(mergeMap), dependencies, network })).toEqual([])
  })
})
