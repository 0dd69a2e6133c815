import { combineEpics, ofType } from 'redux-observable'
import { NEVER } from 'rxjs'
import { map, mergeMap, switchMap } from 'rxjs/operators'
import { expect, test, vi } from 'vitest'
import { findingsOf, get, network, reducerOf, sending } from '../../test/auditing.ts'
import { ping, pong } from '../../test/fixtures.ts'
import { audit } from '../index.ts'

const race = {
  epic: sending(mergeMap),
  reducer: reducerOf({ item: null }, { pong: (item) => ({ item }) }),
  network,
  actions: [ping('a'), ping('b')],
  runs: 150,
}

const found = (changes) => findingsOf({ ...race, ...changes })

test('a crash does not hide a race, and a leak hides neither', async () => {
  const uncaught = (action$) =>
    action$.pipe(
      ofType('ping'),
      mergeMap(({ payload }) => get(payload)),
      map((id) => pong(id)),
    )
  const epic = combineEpics(uncaught, (action$) => (action$.subscribe(), NEVER))

  expect(await found({ epic })).toEqual(['crash', 'race item', 'leak'])
  expect(await found({ epic, ignore: ['crash', 'leak'] })).toEqual(['race item'])
})

test("the app's logging is kept off the console", async () => {
  const { error } = console
  const seen = []
  console.error = (line) => seen.push(line)
  await audit({
    ...race,
    runs: 5,
    epic: sending(switchMap, (id) => (console.error(id), get(id))),
  }).finally(() => (console.error = error))

  expect(seen).toEqual([])
})

test('a request with no route is no finding: it ends the audit at once', async () => {
  const send = vi.fn(get)

  await expect(
    audit({ ...race, epic: sending(mergeMap, send), network: {} }),
  ).rejects.toMatchObject({ kind: 'network' })
  expect(send.mock.calls).toHaveLength(1)
})

test.each([
  [{ ignore: 'race' }, 'ignore must be a list'],
  [{ isBusy: true }, 'isBusy must be a function'],
  [{ actions: undefined }, 'actions must be a list'],
])('%j is refused by name', async (bad, message) => {
  await expect(audit({ ...race, ...bad })).rejects.toThrow(message)
})
