import { combineEpics, ofType } from 'redux-observable'
import { BehaviorSubject, NEVER } from 'rxjs'
import { mergeMap, switchMap } from 'rxjs/operators'
import { expect, test } from 'vitest'
import { base, kindsOf, polling, sending, shows, stop } from '../../../test/auditing.ts'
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
