import { simulate } from '@epickit/testing'
import { map, throwError } from 'rxjs'
import { ajax } from 'rxjs/ajax'
import { expect, test } from 'vitest'
import { httpError, inTurn, noJitter, starts } from '../../test/fixtures.ts'
import { makePoller, runPoller } from '../../test/pollerFixture.ts'

const { actions, selectors } = makePoller()
const start = [0, actions.started('a')]
const thenUnchanged = { replies: ['100ms r', '100ms #'], error: httpError(304), untilMs: 4000 }

test.each([
  ['the defaults', {}],
  ['no retries', { retry: false }],
  ['every failure retried', { retry: { baseMs: 10, when: () => true } }],
  ['an interval that depends on the data', { intervalMs: (last) => last * 1000 }],
])('with %s, a 304 keeps the poll as it is, and its pace', (_name, options) => {
  const run = runPoller([start], { ...thenUnchanged, options })

  expect([run.poll(), starts(run)]).toStrictEqual([
    { status: 'polling', data: 1 },
    [0, 1100, 2200, 3300],
  ])
  expect(run.poll()).toBe(run.poll(undefined, run.stateAt(100)))
})

test('a 304 ends a run of failures', () => {
  const status = inTurn(503, 304)
  const run = runPoller([start], {
    dependencies: { api: () => throwError(() => httpError(status())), environment: noJitter },
    untilMs: 1500,
  })

  expect(run.poll(undefined, run.stateAt(999)).status).toBe('retrying')
  expect(run.poll()).toEqual({ status: 'polling' })
})

test('before any data, a 304 is given to neither intervalMs nor until', () => {
  const options = { intervalMs: ({ waitMs }) => waitMs, until: ({ isReady }) => isReady }
  const run = runPoller([start], { ...thenUnchanged, replies: ['100ms #'], options })

  expect([run.poll(), starts(run)]).toEqual([{ status: 'polling' }, [0, 1100, 2200, 3300]])
})

test('a poll that was done is done again by a 304', () => {
  const run = runPoller([start, [500, actions.started('a')]], {
    ...thenUnchanged,
    options: { until: () => true },
  })

  expect([run.poll(), starts(run)]).toEqual([{ status: 'done', data: 1 }, [0, 500]])
})

/** As the manual has it, for a body that is never null. */
const bodyOrLast = (_arg, { state }) =>
  ajax.getJSON('/config').pipe(map((body) => body ?? selectors.selectPoll(state).data))

test.each([
  ['a whole response keeps the data', () => ajax('/config'), { response: { version: 1 } }],
  ['getJSON gives null, which is stored', () => ajax.getJSON('/config'), null],
  ['getJSON can fall back on the last data', bodyOrLast, { version: 1 }],
])('after a 304 from rxjs/ajax, %s', (_how, fetch, data) => {
  const poller = makePoller({ fetch })
  const run = simulate<any>({
    epic: poller.epic,
    reducer: { poll: poller.reducer },
    network: { 'GET /config': inTurn<any>({ body: { version: 1 } }, { status: 304 }) },
    input: [start as any],
    untilMs: 4000,
  })

  expect(selectors.selectPoll(run.state)).toMatchObject({ status: 'polling', data })
  expect(run.actions.at(-1).at).toBeGreaterThanOrEqual(3000)
})
