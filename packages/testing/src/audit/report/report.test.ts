import { combineEpics, ofType } from 'redux-observable'
import { merge, of, range } from 'rxjs'
import { ajax } from 'rxjs/ajax'
import {
  concatMap,
  delay,
  startWith,
  filter,
  ignoreElements,
  last,
  map,
  mergeMap,
  switchMap,
} from 'rxjs/operators'
import { describe, expect, test, vi } from 'vitest'
import { get, kindsOf, network, outcomeOf, reducerOf, sending } from '../../../test/auditing.ts'
import { failureOf, ping } from '../../../test/fixtures.ts'
import { audit, expectNoFindings, replayNetwork, respond } from '../../index.ts'

const clean = {
  epic: sending(switchMap),
  reducer: reducerOf({}, { pong: (item) => ({ item }) }),
  network,
  actions: [ping('a'), ping('b')],
  runs: 0,
}
const racing = { ...clean, epic: sending(mergeMap) }

function signOutEpic(action$) {
  return action$.pipe(ofType('signedOut'), ignoreElements())
}

describe('a gap', () => {
  const cached = () => {
    const cache = new Map()
    const send = (id) =>
      cache.has(id) ? of(id) : get(id).pipe(map((item) => (cache.set(id, item), item)))
    return { epic: sending(mergeMap, send) }
  }
  const recorded = ['a', 'b'].map((id) => ({
    method: 'GET',
    url: `/items/${id}`,
    at: 0,
    outcome: 'answered',
    endedAfterMs: 30,
    reply: { status: 200, headers: {}, body: JSON.stringify(id) },
  }))

  test.each([
    [
      'idleAction',
      /^actions\[2] \(pnig\) changed nothing/,
      { actions: [...clean.actions, { type: 'pnig' }] },
    ],
    ['idleAction', /^actions\[2] was never possible/, { actions: [...clean.actions, () => false] }],
    [
      'idleEpic',
      /^The epic "signOutEpic", at .*report\.test\.ts:\d+, never heard/,
      { epic: combineEpics(clean.epic, signOutEpic) },
    ],
    ['idleRoute', /^The route "GET \/users"/, { network: { ...network, 'GET /users': {} } }],
    [
      'fixedTiming',
      /^\* \* answers at once or at a pinned time/,
      { network: { '* *': { afterMs: 5 } } },
    ],
    ['fixedTiming', /pinned time/, { ...racing, network: replayNetwork(recorded) }],
    [
      'fixedTiming',
      /^load answers at once/,
      {
        epic: sending(mergeMap, (id, { load }) => load(id)),
        dependencies: { load: (id) => Promise.resolve(id) },
        network: undefined,
      },
    ],
    ['sharedState', /went differently the second time/, cached()],
  ])('%s: %s', async (kind, says, changes) => {
    const { findings, gaps } = await audit({ ...clean, ...changes })

    expect([findings, new Set(gaps.map((gap) => gap.kind))]).toEqual([[], new Set([kind])])
    expect(gaps[0].message).toMatch(says)
  })

  test.each([
    ['hears everything', () => map(String)],
    ['logs everything', ({ log }) => map(log)],
    ['skips one type', () => filter(({ type }) => type !== 'pong')],
  ])('idleAction is not hidden by an epic that %s', async (_name, operatorOf) => {
    const logger = (action$, _state$, given) => action$.pipe(operatorOf(given), ignoreElements())
    const { gaps } = await audit({
      ...clean,
      epic: combineEpics(clean.epic, logger),
      reducer: { item: clean.reducer, count: (count = 0) => count + 1 },
      dependencies: { log() {} },
      actions: [ping('a'), { type: 'pnig' }],
    })

    expect(gaps).toEqual([{ kind: 'idleAction', message: expect.stringContaining('pnig') }])
  })

  test('sharedState is not made up where a timer outlasts the shorter of two runs', async () => {
    const expiry = (action$) =>
      action$.pipe(
        ofType('pong'),
        delay(60_050),
        map(() => ({ type: 'expired' })),
      )
    const actions = [({ item }) => !item && ping('a')]

    expect(
      (await audit({ ...clean, epic: combineEpics(clean.epic, expiry), actions })).gaps,
    ).toEqual([])
  })

  test('idleAction names an action that needs more steps than maxActions', async () => {
    const actions = [ping('a'), ({ item }) => item && ping('b')]
    const { gaps } = await audit({ ...clean, actions, maxActions: 1 })

    expect(gaps).toEqual([{ kind: 'idleAction', message: expect.stringContaining('actions[1]') }])
  })

  test('cutShort names an action with too many requests to fail each', async () => {
    const ids = 'abcdefghijklmnopqrstu'.split('')
    const epic = sending(switchMap, () => merge(...ids.map(get)).pipe(ignoreElements()))
    const network = { '* *': { mayFail: false } }
    const { gaps } = await audit({ ...clean, epic, network, actions: [ping()], maxActions: 1 })

    expect(gaps).toEqual([{ kind: 'cutShort', message: expect.stringContaining('more than 20') }])
  })

  test('cutShort names a chain of requests that was not followed to its end', async () => {
    const epic = sending(switchMap, () => range(0, 210).pipe(concatMap(get), last()))
    const audited = await audit({
      ...clean,
      epic,
      actions: [ping()],
      network: { '* *': { mayFail: false } },
    })

    expect([kindsOf(audited), audited.gaps]).toEqual([
      [],
      [{ kind: 'cutShort', message: expect.stringContaining('more than 200 times') }],
    ])
  })

  test('cutShort stands in for all that was not reached', async () => {
    const actions = Array.from({ length: 5000 }, (_, id) => ping(id))
    const { gaps } = await audit({ ...clean, actions, timeLimitMs: 1 })

    expect(gaps.map(({ kind }) => kind)).toEqual(['cutShort'])
  })

  test('crowded names what too many actions share', async () => {
    const { gaps } = await audit({
      epic: () => of({ type: 'ready' }),
      reducer: reducerOf({}, { ping: (last) => ({ last }) }),
      actions: Array.from({ length: 40 }, (_, id) => ping(id)),
      runs: 0,
    })

    expect(gaps).toEqual([{ kind: 'crowded', message: expect.stringContaining('meet in last') }])
  })

  test('can be ignored by its kind', async () => {
    const epic = combineEpics(clean.epic, signOutEpic)

    expect((await audit({ ...clean, epic, ignore: ['idleEpic'] })).gaps).toEqual([])
  })
})

describe('a finding', () => {
  function searchEpic(action$) {
    return action$.pipe(
      ofType('ping'),
      mergeMap(({ payload }) => get(payload)),
      map((payload) => ({ type: 'pong', payload })),
    )
  }
  const subject = { ...clean, epic: combineEpics(signOutEpic, searchEpic) }

  test("is not made up where an epic calls redux-observable 1's own ofType on a pipe", async () => {
    const epic = (action$) => {
      const filtered$ = action$.pipe(filter(Boolean))
      return clean.epic(action$.ofType ? filtered$.ofType('ping') : filtered$)
    }

    expect((await audit({ ...clean, epic })).findings).toEqual([])
  })

  test('names the epic that asked, not one that heard it say so first', async () => {
    const asking = (action$) =>
      action$.pipe(
        ofType('ping'),
        delay(10),
        mergeMap(({ payload }) => outcomeOf(get(payload)).pipe(startWith({ type: 'signedOut' }))),
      )
    const { findings } = await audit({ ...clean, epic: combineEpics(asking, signOutEpic) })

    expect(findings).toMatchObject([{ kind: 'race', epic: 'asking' }])
  })

  test('says where it is, and the worst comes first', async () => {
    const where = expect.stringMatching(/report\.test\.ts:\d+$/)

    expect((await audit(subject)).findings).toMatchObject([
      { kind: 'crash', epic: 'searchEpic', where },
      { kind: 'race', epic: 'searchEpic', where },
    ])
  })

  test('has an id that outlasts edits, by which it is accepted', async () => {
    const [crash, race] = (await audit(subject)).findings.map(({ id }) => id)
    const edited = {
      ...subject,
      epic: combineEpics((action$) => searchEpic(action$)),
      actions: [ping('c'), ping('d')],
      ignore: [crash],
    }

    expect((await audit(edited)).findings.map(({ id }) => id)).toEqual([race])
  })

  test('is accepted by its id, whichever of its actions is offered first', async () => {
    const epic = (action$) =>
      action$.pipe(
        ofType('open', 'refresh'),
        switchMap(() => get('a')),
        ignoreElements(),
      )
    const actions = [{ type: 'open' }, { type: 'refresh' }]
    const ignore = (await audit({ ...clean, epic, actions })).findings.map(({ id }) => id)

    expect(ignore).toHaveLength(1)
    expect((await audit({ ...clean, epic, actions: actions.reverse(), ignore })).findings).toEqual(
      [],
    )
  })

  test("is not accepted by another's id", async () => {
    const [old, fresh] = [['open'], ['refresh', 'open']].map(
      (types, index) => (action$) =>
        action$.pipe(
          ofType(...types),
          switchMap(() => get(index)),
          ignoreElements(),
        ),
    )
    const actions = [{ type: 'refresh' }, { type: 'open' }]
    const ignore = ['crash:open:* /items/:id']
    const { findings } = await audit({ ...clean, epic: combineEpics(old, fresh), actions, ignore })

    expect(findings.map(({ id }) => id)).toEqual(['crash:refresh:* /items/:id'])
  })

  const filtered = (action$) => action$.pipe(filter(Boolean))
  const [users, posts] = ['user', 'post'].map((type) =>
    sending(mergeMap, (id) => ajax.getJSON(`/${type}/${id}`), type, `${type}Came`),
  )

  test.each([
    [
      'starts them on an action',
      (action$) =>
        action$.pipe(
          ofType('ready'),
          switchMap(() => combineEpics(users, posts)(action$)),
        ),
    ],
    ['filters action$', (action$) => combineEpics(users, posts)(action$.pipe(filter(Boolean)))],
    ['has a helper filter it', (action$) => combineEpics(users, posts)(filtered(action$))],
    ['merges them by hand', (action$) => merge(users(action$), posts(action$))],
  ])('is not merged with another under a root that %s', async (_name, epic) => {
    const echo = ({ params }) => ({ body: params })
    const { findings } = await audit({
      epic,
      reducer: reducerOf({}, { userCame: (user) => ({ user }), postCame: (post) => ({ post }) }),
      input: [[0, { type: 'ready' }]],
      actions: ['user', 'post'].flatMap((type) => [1, 2].map((payload) => ({ type, payload }))),
      network: { 'GET /user/:id': echo, 'GET /post/:id': echo },
      runs: 0,
    })

    expect(findings.map(({ paths }) => paths)).toEqual([['user.id'], ['post.id']])
    expect(findings[0].epic).not.toBe(findings[1].epic)
  })

  test('needs no more actions than a `maxActions` that is given', async () => {
    expect((await audit({ ...racing, maxActions: 1 })).findings).toEqual([])
  })

  test('labels requests by the part that differs', async () => {
    const send = (id) => ajax.put('/items/all', { padding: 'x'.repeat(200), id })
    const [{ message }] = (await audit({ ...clean, epic: sending(switchMap, send) })).findings

    expect(message.split('\n')[0]).toMatch(/"a".* was cancelled because .*"b"/)
  })

  test('does not show the reply of `respond` as its argument', async () => {
    const epic = sending(mergeMap, (id) => respond(`reply ${id}`))
    const [{ message }] = (await audit({ ...clean, epic })).findings

    expect(message).not.toContain('respond("reply')
    expect(message.split('\n')[0]).toMatch(/reply a.*reply b/)
  })

  test('is carried by the error of an audit that cannot go on', async () => {
    const epic = combineEpics(
      searchEpic,
      sending(switchMap, () => ajax('/nowhere'), 'lost'),
    )
    const actions = [ping('a'), { type: 'lost' }]

    await expect(audit({ ...clean, epic, actions })).rejects.toMatchObject({
      kind: 'network',
      input: [[0, { type: 'lost' }]],
      findings: [{ kind: 'crash' }],
      message: expect.stringContaining('Found before that'),
    })
  })
})

describe('expectNoFindings', () => {
  function warningsOf(work) {
    const warn = vi.spyOn(process.stderr, 'write').mockImplementation(() => true)
    work()
    const warnings = warn.mock.calls.flat()
    warn.mockRestore()
    return warnings
  }
  const twice = sending(mergeMap, (id) => (get(id).subscribe({ error() {} }), get(id)))

  test('is silent when all was tested and nothing found', async () => {
    const audited = await audit(clean)

    expect(warningsOf(() => expectNoFindings(audited, { strict: true }))).toEqual([])
  })

  test.each([
    ['gap', { epic: combineEpics(clean.epic, signOutEpic) }, '[idleEpic] The epic "signOutEpic"'],
    ['doubt', { epic: twice, reducer: reducerOf({}) }, '1.  doubt  repeatedRequest  '],
  ])('gives an account of a %s, and fails on it if strict', async (what, changes, line) => {
    const audited = await audit({ ...clean, ...changes })
    const [warning] = warningsOf(() => expectNoFindings(audited))
    const { message } = failureOf(() => expectNoFindings(audited, { strict: true }))

    for (const text of [warning, message]) {
      expect(text).toContain(`The audit has no findings, 1 ${what}.`)
      expect(text).toContain(line)
    }
  })

  test.each([[['notreplayed']], [['droppedWrite']], [new Set(['idleEpic'])], ['idleEpic']])(
    'refuses a strict of %o, which could fail nothing',
    async (strict) => {
      const audited = await audit(clean)

      expect(() => expectNoFindings(audited, { strict })).toThrow(
        'strict must be true, false or a list of kinds of gap',
      )
    },
  )

  test('lists only the first few gaps of a kind', async () => {
    const actions = [ping('a'), ...'1234567'.split('').map((type) => ({ type }))]
    const audited = await audit({ ...clean, actions })

    expect(warningsOf(() => expectNoFindings(audited))[0]).toContain('[idleAction] … and 2 more.')
  })
})
