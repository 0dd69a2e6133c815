import { combineEpics, ofType } from 'redux-observable'
import { defer, EMPTY, of, throwError } from 'rxjs'
import { ajax } from 'rxjs/ajax'
import {
  catchError,
  concatMap,
  debounceTime,
  filter,
  map,
  mergeMap,
  repeat,
  switchMap,
  takeUntil,
} from 'rxjs/operators'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { get, network, outcomeOf, paste, reducerOf, sending } from '../../test/auditing.ts'
import { failureOf, ping } from '../../test/fixtures.ts'
import { audit, expectNoFindings, respond } from '../index.ts'

const race = {
  epic: sending(mergeMap),
  reducer: reducerOf({ item: null }, { pong: (item) => ({ item }) }),
  network,
  actions: [ping('a'), ping('b')],
  runs: 0,
}
const auditOf = (changes) => audit({ ...race, ...changes })
const summaryOf = ({ findings }) => findings.map(({ kind, paths }) => [kind, ...paths].join(' '))
const cureOf = ({ message }) => /The usual cure: (.*)/.exec(message)?.[1]
const onPing =
  (...operators) =>
  (action$) =>
    action$.pipe(ofType('ping'), ...operators)

function revokedProxy() {
  const { proxy, revoke } = Proxy.revocable({}, {})
  revoke()
  return proxy
}

describe('an autosave on concatMap', () => {
  const autosave = (onSaved) => ({
    epic: (action$, state$) =>
      action$.pipe(
        ofType('ping'),
        debounceTime(500),
        concatMap(() => outcomeOf(ajax.put('/items/1', { text: state$.value.text }))),
      ),
    reducer: reducerOf(
      { text: '' },
      {
        ping: (text) => ({ text, isDirty: true }),
        pong: ({ response }, state) => onSaved(response.text, state),
        failed: () => ({ error: 'Could not save' }),
      },
    ),
    network: { 'PUT /items/1': ({ body }) => ({ body }) },
  })

  test('is no race because a queued write failed in only one of two runs', async () => {
    const subject = autosave((saved, { text }) => ({ saved, isDirty: saved !== text }))

    expect(summaryOf(await auditOf(subject))).toEqual([])
  })

  test('is one race if an old reply overwrites the text, which is then saved', async () => {
    const subject = autosave((text) => ({ text, isDirty: false }))

    const audited = await auditOf(subject)

    expect(summaryOf(audited)).toEqual(['race text'])
    expect(cureOf(audited.findings[0])).not.toMatch(/concatMap/)
    await expect(paste(audited.findings[0], subject)).rejects.toThrow(/expected/)
  })
})

describe('a rollback to an old copy of a list', () => {
  const epic = onPing(
    mergeMap((action) =>
      ajax.put(`/items/${action.payload}`).pipe(
        map(() => ({ type: 'pong' })),
        catchError(() => of({ type: 'failed', payload: action })),
      ),
    ),
  )

  test('is not told to queue its writes, which would not help', async () => {
    const reducer = reducerOf(
      { ids: [] },
      {
        ping: (id, { ids, copies }) => ({ ids: [...ids, id], copies: { ...copies, [id]: ids } }),
        failed: ({ payload }, { copies }) => ({ ids: copies[payload] }),
      },
    )

    const { findings } = await auditOf({ epic, reducer })

    expect(findings.map(cureOf)).toEqual([expect.stringContaining('undo only its own change')])
  })

  test('is a gap if the copy comes in the action, so that the runs cannot be compared', async () => {
    const reducer = reducerOf(
      { ids: [] },
      { ping: (id, { ids }) => ({ ids: [...ids, id] }), failed: ({ copy }) => ({ ids: copy }) },
    )
    const actions = ['a', 'b'].map((id) => (state) => ({ ...ping(id), copy: state.ids }))

    const { gaps } = await auditOf({ epic, reducer, actions })

    expect(gaps).toEqual([{ kind: 'unjudged', message: expect.stringContaining('over ids') }])
  })
})

describe('a cure', () => {
  test('for a debounce in front of switchMap is a takeUntil, which works', async () => {
    const search = (until) => ({
      epic: (action$) =>
        action$.pipe(
          ofType('ping'),
          debounceTime(300),
          filter(({ payload }) => payload !== ''),
          switchMap(({ payload }) => outcomeOf(get(payload)).pipe(takeUntil(until(action$)))),
        ),
      reducer: reducerOf({}, { ping: () => ({ item: null }), pong: (item) => ({ item }) }),
      actions: [ping('a'), ping('')],
    })

    const { findings } = await auditOf(search(() => EMPTY))
    const cured = await auditOf(search((action$) => action$.pipe(ofType('ping'))))

    expect(findings.map(cureOf)).toEqual([
      expect.stringMatching(/^end the request with takeUntil\(action\$.pipe\(ofType\("ping"/),
    ])
    expect(cured.findings).toEqual([])
  })

  test('for a token that is refreshed without end is to limit the retries', async () => {
    const load = () => get('a').pipe(catchError(() => ajax('/token').pipe(mergeMap(load))))

    const { findings } = await auditOf({
      epic: sending(switchMap, load),
      network: { 'GET /items/:id': { status: 401 }, 'GET /token': { mayFail: false } },
      actions: [ping('a')],
    })

    expect(findings.map(cureOf)).toEqual([expect.stringContaining('limit the retries')])
  })
})

describe('any value ends in a verdict or a refusal', () => {
  function friends(name) {
    const users = Array.from({ length: 11 }, (_, id) => ({ id, name }))
    for (const user of users) user.friends = users.filter((other) => other !== user)
    return users
  }
  const nested = (name) => Array.from({ length: 50_000 }).reduce((next) => ({ next }), { name })
  const values = { a: friends('a'), b: friends('b') }
  const loading = (answer) => ({
    epic: sending(mergeMap, (payload, { load }) => load(payload)),
    dependencies: () => ({ load: (payload) => respond(answer(payload)) }),
  })

  test.each([
    ['replies', loading((id) => values[id])],
    ['actions', { ...loading(([{ name }]) => name), actions: [ping(values.a), ping(values.b)] }],
    ['the state', { preloadedState: values }],
  ])('users who all refer to each other, in %s', async (_where, changes) => {
    expect(summaryOf(await auditOf(changes))).toEqual(['race item'])
  })

  test('a value 50,000 deep', async () => {
    const audited = await auditOf({ preloadedState: { deep: nested('a') } })

    expect(summaryOf(audited)).toEqual(['race item'])
  })

  test.each([
    ['an object with no prototype', () => Object.create(null), '{}'],
    ['a symbol', () => Symbol('odd'), '"[symbol]"'],
    ['a revoked Proxy', revokedProxy, '"[unreadable]"'],
  ])('a reducer that throws %s', async (_what, make, printed) => {
    const ping = () => {
      throw make()
    }

    const { findings } = await auditOf({ reducer: reducerOf({}, { ping }) })

    expect(findings.map(({ message }) => message.split('\n')[0])).toEqual([
      `At 0 ms, the reducer threw ${printed}`,
    ])
  })

  test.each([
    [
      'a getter that throws',
      () => ({
        get name() {
          throw new Error('Not loaded')
        },
      }),
    ],
    ['a revoked Proxy', revokedProxy],
  ])('%s in the state is refused by its path', async (_what, make) => {
    const reducer = reducerOf({}, { pong: () => ({ user: { profile: make() } }) })

    await expect(auditOf({ reducer })).rejects.toThrow('reading `state.user.profile` throws')
  })

  test.each([
    ['repeat', () => defer(() => EMPTY).pipe(repeat())],
    ['catchError', () => throwError(() => 1).pipe(catchError((_error, caught) => caught))],
  ])('a stack overflow by %s is a crash, with no made-up cure', async (_how, overflow) => {
    const { findings } = await auditOf({ epic: onPing(mergeMap(overflow)), actions: [ping('a')] })

    expect(findings.map(({ message }) => message)).toEqual([expect.stringMatching(/call stack/)])
    expect(cureOf(findings[0])).toBeUndefined()
  })

  test('a sweep that `timeLimitMs` cuts short says so', async () => {
    const { gaps } = await auditOf({ timeLimitMs: 1 })

    expect(gaps.map(({ kind }) => kind)).toEqual(['cutShort'])
  })
})

describe('the report', () => {
  const long = 'x'.repeat(150)

  test('draws within 100 columns, and shows where long labels differ', async () => {
    const { findings } = await auditOf({ actions: [ping(`${long}-one`), ping(`${long}-two`)] })

    const drawing = findings[0].message.split('\n\n')[1].split('\n')

    expect(drawing.filter(({ length }) => length > 100)).toEqual([])
    expect(drawing.filter((line) => line.includes('-one'))).toHaveLength(3)
    expect(drawing.filter((line) => line.includes('-two'))).toHaveLength(3)
  })

  test('gives in full only the `details` that are asked for', async () => {
    const audited = await auditOf({
      epic: combineEpics(
        sending(mergeMap),
        sending(switchMap, (url) => ajax.delete(url), 'remove', 'removed'),
      ),
      actions: [
        ...race.actions,
        ...[1, 2].map((id) => ({ type: 'remove', payload: `/items/${id}` })),
      ],
    })
    const details = [audited.findings[1].id]

    const { message } = failureOf(() => expectNoFindings(audited, { details }))

    expect(message.match(/^\d\. \[\w+\]/gm)).toEqual(['2. [race]'])
  })

  test('mentions an unused `ignore` on standard error, which `--silent` leaves alone', async () => {
    const audited = await auditOf({ ignore: ['race', 'tosts'] })
    const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true)
    onTestFinished(() => write.mockRestore())

    expectNoFindings(audited)

    expect(write.mock.calls).toEqual([[expect.stringContaining('matched "tosts" in `ignore`')]])
  })

  test("takes a finding's id for the doubt that a made-up error lowers it to", async () => {
    const subject = {
      epic: onPing(
        switchMap(({ payload }) =>
          get(payload).pipe(
            catchError(({ response }) => of(response?.errors?.[0].code.length)),
            map(() => ({ type: 'pong' })),
          ),
        ),
      ),
    }
    const [{ id }] = (await auditOf(subject)).doubts

    const { doubts } = await auditOf({ ...subject, ignore: [id.replace('errorBody', 'crash')] })

    expect([id, doubts]).toEqual([expect.stringMatching(/^errorBody:/), []])
  })
})
