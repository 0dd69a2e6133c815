import { simulate } from '@epickit/testing'
import { defer, ignoreElements, map, merge, tap, timer } from 'rxjs'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { ann, apples, bob, caviar, httpError, orderOf, pears } from '../../../test/samples.ts'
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
  vi.stubGlobal('window', Object.assign(new EventTarget(), { localStorage }))
})
afterEach(() => void vi.unstubAllGlobals())

/** One page load, whose reservations fail with `status`, or are never answered if that is 0. */
function visit(user, input, status?: number) {
  const api = ({ cold }) =>
    status === undefined ? {} : { reserve: () => cold(status ? '#' : '-', {}, httpError(status)) }
  return simulate({ ...shopScenario({ user, api, outbox: browserOutbox() }), input })
}

test.each([0, 503])('after a %i and a reload, trying again is the same command', (status) => {
  const click = reserve()
  visit(ann, [[1000, click]], status)

  const run = visit(ann, [[1000, reserve(apples, 5)]])
  expect(selectReservation(run.stateAt(999), apples)?.status).toBe('unsure')
  expect(run.callsTo('api.reserve')).toMatchObject([
    { startedAt: 1000, args: [click.payload.reservation, click.payload.key] },
  ])
  expect(stored.size).toBe(0)
})

test.each([401, 403, 404, 409, 412])('a reservation refused with a %i is not kept', (status) => {
  visit(ann, [[1000, reserve()]], status)
  expect(stored.size).toBe(0)
})

test.each([
  [401, 1],
  [409, 0],
])('a %i after a lost answer and a reload leaves %i in the outbox', (status, size) => {
  visit(ann, [[1000, reserve()]], 0)
  visit(ann, [[1000, reserve()]], status)
  expect(stored.size).toBe(size)
})

test('a 401 to an automatic retry says nothing of the attempt before it', () => {
  const api = ({ cold, scheduler }) => ({
    reserve: () => defer(() => cold('#', {}, httpError(scheduler.frame === 1000 ? 503 : 401))),
  })
  const input = [[1000, reserve()]] as const
  const run = simulate({ ...shopScenario({ user: ann, api, outbox: browserOutbox() }), input })
  expect(run.state.session?.auth).toBe('signedOut')
  expect(stored.size).toBe(1)
})

test('after a reload, listed orders answer their own reservations and no other', () => {
  const clicks = [reserve(apples), reserve(pears), reserve(caviar)]
  visit(
    ann,
    clicks.map((click) => [1000, click]),
    0,
  )

  const items = [clicks[0]!.payload.key, clicks[1]!.payload.key, 'older'].map((key) =>
    orderOf(key, 'ready'),
  )
  const api = ({ respond }) => ({ listOrders: () => respond({ items, total: 3 }) })
  const run = simulate(shopScenario({ user: ann, api, outbox: browserOutbox() }))
  expect(Object.values(run.state.reservations!)).toMatchObject([
    { status: 'confirmed', order: items[0] },
    { status: 'confirmed', order: items[1] },
    { status: 'unsure' },
  ])
  expect(browserOutbox().list(ann)).toEqual([clicks[2]!.payload])
  expect(run.callsTo('api.reserve')).toEqual([])
})

describe('another tab', () => {
  const command = reserve(apples, 3).payload
  type Beside = { input?; isListed?: boolean; isRefused?: boolean }
  const statusAt = (run, ms) => selectReservation(run.stateAt(ms), apples)?.status

  /** It adds `command` to the outbox of `member` at 1 s, and has the answer at 3 s. */
  function beside(member, { input = [], isListed = false, isRefused = false }: Beside = {}) {
    const outbox = `epickit:outbox:${member.email}`
    const text = JSON.stringify([command])
    const write = (key, oldValue, newValue) =>
      Object.assign(new Event('storage'), { key, oldValue, newValue })
    const writes$ = merge(
      timer(1000).pipe(map(() => write(outbox, null, text))),
      timer(3000).pipe(map(() => write(outbox, text, null))),
      isRefused
        ? timer(3000).pipe(map(() => write('epickit:refusal', null, `"${command.key}"`)))
        : [],
    ).pipe(
      tap((event) => window.dispatchEvent(event)),
      ignoreElements(),
    )
    const api = ({ respond, scheduler }) => ({
      listOrders: () =>
        respond({ items: isListed && scheduler.frame > 1000 ? [orderOf(command.key)] : [] }),
    })
    const shop = shopScenario({ user: ann, api, outbox: browserOutbox() })
    const epic: typeof shop.epic = (...args) => merge(shop.epic(...args), writes$)
    return simulate({ ...shop, epic, input })
  }

  test('shares its unanswered reservation, so a click here repeats it', () => {
    const run = beside(ann, { input: [[2000, reserve(apples, 1)]] })
    expect(run.callsTo('api.reserve')).toMatchObject([{ args: [command.reservation, command.key] }])
    expect(statusAt(run, 4000)).toBe('confirmed')
  })

  test('shares it even where this tab shows an earlier order of the product', () => {
    const run = beside(ann, { input: [[500, reserve(apples, 1)]] })
    expect([statusAt(run, 999), statusAt(run, 1000)]).toEqual(['confirmed', 'unsure'])
  })

  test('shares its order', () => {
    expect(statusAt(beside(ann, { isListed: true }), 3100)).toBe('confirmed')
  })

  test('has its order repeated, not doubled, by a click before Pickups lists it', () => {
    const run = beside(ann, { input: [[4000, reserve(apples, 1)]] })
    expect(run.callsTo('api.reserve')).toMatchObject([{ args: [command.reservation, command.key] }])
  })

  test.each([
    [409, 1],
    [503, 0],
    [undefined, 0],
  ])('is told of a refusal and of nothing else (status %s)', (status, count) => {
    const run = visit(ann, [[1000, reserve()]], status)
    expect(run.callsTo('outbox.announceRefusal')).toHaveLength(count)
  })

  test('shares its refusal, so a click here is a new command', () => {
    const click = reserve(apples, 1)
    const run = beside(ann, { isRefused: true, input: [[4000, click]] })
    expect(run.callsTo('api.reserve')).toMatchObject([
      { args: [click.payload.reservation, click.payload.key] },
    ])
  })

  test("shares nothing of another member's", () => {
    expect(beside(bob).state.reservations).toEqual({})
  })
})

test('a page from the cache tries the command that is unanswered now, not the one it left', () => {
  const newer = reserve(apples, 1).payload
  const browser = ({ hot }) => ({
    cached$: hot('5s x'),
    restored$: hot('6s x').pipe(
      tap(() => stored.set(`epickit:outbox:${ann.email}`, JSON.stringify([newer]))),
    ),
  })
  const api = ({ cold }) => ({ reserve: () => cold('#', {}, httpError(503)) })
  const run = simulate({
    ...shopScenario({ user: ann, api, browser, outbox: browserOutbox() }),
    input: [
      [1000, reserve(apples, 3)],
      [7000, reserve()],
    ],
  })
  expect(run.callsTo('api.reserve').at(-1)?.args).toEqual([newer.reservation, newer.key])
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
  vi.stubGlobal('window', new EventTarget())
  expect(selectReservation(visit(ann, [[1000, reserve()]]).state, apples)?.status).toBe('confirmed')
})
