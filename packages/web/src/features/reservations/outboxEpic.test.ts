import { simulate } from '@epickit/testing'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { ann, apples, bob, httpError, pears } from '../../../test/samples.ts'
import { shopScenario } from '../../../test/shopScenario.ts'
import { browserOutbox } from '../../ground/storage/browserOutbox.ts'
import { sessionSlice } from '../session/sessionSlice.ts'
import { reservationsSlice, selectReservation } from './reservationsSlice.ts'

const reserve = (product = apples, quantity = 2) =>
  reservationsSlice.actions.reserveClicked({ ...product, quantity })
const stored = new Map<string, string>()

beforeEach(() => {
  stored.clear()
  const localStorage = {
    getItem: (name) => stored.get(name) ?? null,
    setItem: (name, text) => stored.set(name, text),
    removeItem: (name) => stored.delete(name),
  }
  vi.stubGlobal('window', { localStorage })
})
afterEach(() => void vi.unstubAllGlobals())

/** One page load, whose reservations fail with `status`, or are never answered if that is 0. */
function visit(user, input, status?: number) {
  const api = ({ cold }) =>
    status === undefined ? {} : { reserve: () => cold(status ? '#' : '-', {}, httpError(status)) }
  return simulate({ ...shopScenario({ user, api, outbox: browserOutbox() }), input })
}

test.each([0, 503, 401])('after a %i and a reload, trying again is the same command', (status) => {
  const click = reserve()
  visit(ann, [[1000, click]], status)

  const run = visit(ann, [[1000, reserve(apples, 5)]])
  expect(selectReservation(run.stateAt(999), apples)?.status).toBe('unsure')
  expect(run.callsTo('api.reserve')).toMatchObject([
    { startedAt: 1000, args: [click.payload.reservation, click.payload.key] },
  ])
  expect(stored.size).toBe(0)
})

test('a refused reservation is not kept', () => {
  visit(ann, [[1000, reserve()]], 409)
  expect(stored.size).toBe(0)
})

test('it waits for its own member, whoever signs in meanwhile', () => {
  const { signedIn, signedOut } = sessionSlice.actions
  visit(
    ann,
    [
      [1000, reserve(apples)],
      [1000, reserve(pears)],
    ],
    0,
  )

  const run = visit(bob, [
    [1000, signedOut()],
    [2000, signedIn(ann)],
  ])
  expect([run.stateAt(999).reservations, run.stateAt(1999).reservations]).toEqual([{}, {}])
  expect(Object.keys(run.state.reservations!)).toEqual(['lodz/apples', 'lodz/pears'])
})

test.each(['{', '7', '[null, { "key": "k" }]'])('an outbox that holds %s is empty', (text) => {
  stored.set(`epickit:outbox:${ann.email}`, text)
  expect(browserOutbox().list(ann)).toEqual([])
})

test('a browser that forbids storage can still reserve', () => {
  vi.stubGlobal('window', {})
  expect(selectReservation(visit(ann, [[1000, reserve()]]).state, apples)?.status).toBe('confirmed')
})
