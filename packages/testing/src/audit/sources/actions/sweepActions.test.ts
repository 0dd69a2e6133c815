import { combineEpics, ofType } from 'redux-observable'
import { EMPTY, identity, merge } from 'rxjs'
import { ajax } from 'rxjs/ajax'
import { catchError, delay, ignoreElements, mapTo, mergeMap, switchMap } from 'rxjs/operators'
import { describe, expect, test } from 'vitest'
import { get, kindsOf, network, reducerOf, sending } from '../../../../test/auditing.ts'
import { ping } from '../../../../test/fixtures.ts'
import { audit } from '../../../index.ts'

/** Look-alike features, each with a slice and two actions. Those in `racing` use mergeMap. */
function rootOf(count, racing = []) {
  const names = Array.from({ length: count }, (_, index) => `f${index}`)
  const epicOf = (name) =>
    sending(racing.includes(name) ? mergeMap : switchMap, get, name, `${name}/loaded`)
  const sliceOf = (name) => reducerOf({}, { [`${name}/loaded`]: (item) => ({ item }) })
  return {
    epic: combineEpics(...names.map(epicOf)),
    reducer: Object.fromEntries(names.map((name) => [name, sliceOf(name)])),
    actions: names.flatMap((type) => ['a', 'b'].map((payload) => ({ type, payload }))),
    network,
    runs: 0,
  }
}

describe('the sweep', () => {
  test('finds each race among look-alikes once, whatever the seed', async () => {
    const subject = rootOf(16, ['f3', 'f15'])
    const [first, second] = [await audit(subject), await audit({ ...subject, seed: 7, runs: 20 })]

    expect(first.findings.map(({ epic, paths }) => [epic, ...paths])).toEqual([
      ['epic#4', 'f3.item'],
      ['epic#16', 'f15.item'],
    ])
    expect(second.findings).toEqual(first.findings)
    expect([first.runs, second.runs, first.gaps]).toEqual([0, 20, []])
  })

  test('grows with the pairs that can interfere', async () => {
    const [few, twice] = [await audit(rootOf(8)), await audit(rootOf(16))]

    expect(twice.coverage.swept / few.coverage.swept).toBeLessThan(2.1)
  })

  test('pairs actions that share only a slice, in a large root', async () => {
    const root = rootOf(10)
    const { findings } = await audit({
      ...root,
      reducer: {
        ...root.reducer,
        f4: reducerOf({}, { 'f4/loaded': (item) => ({ item }), left: () => ({ item: null }) }),
      },
      actions: [...root.actions, { type: 'left' }],
    })

    expect(findings.map(({ input }) => input.map(([, { type }]) => type))).toEqual([['f4', 'left']])
  })

  test('pairs an action with the one whose state its epic reads', async () => {
    const root = rootOf(10)
    const late = (action$, state$) =>
      action$.pipe(
        ofType('report'),
        delay(500),
        mergeMap(() => [{ type: 'reported', payload: state$.value.session.user.name }]),
      )
    const audited = await audit({
      ...root,
      epic: combineEpics(root.epic, late),
      reducer: {
        ...root.reducer,
        session: reducerOf({ user: {} }, { out: () => ({ user: null }) }),
      },
      actions: [
        ...root.actions,
        { type: 'out' },
        ({ session }) => session.user && { type: 'report' },
      ],
    })

    expect(audited.findings.map(({ input }) => input.map(([, { type }]) => type))).toEqual([
      ['report', 'out'],
    ])
  })

  test('reaches an action from a state in which it becomes possible', async () => {
    const audited = await audit({
      epic: combineEpics(sending(switchMap, get, 'open', 'opened'), sending(mergeMap)),
      reducer: reducerOf({}, { opened: () => ({ isOpen: true }), pong: (item) => ({ item }) }),
      actions: [{ type: 'open' }, ...['a', 'b'].map((id) => (state) => state.isOpen && ping(id))],
      network,
      runs: 0,
    })

    expect(audited.findings.map(({ input }) => input.map(([, { type }]) => type))).toEqual([
      ['open', 'ping', 'ping'],
    ])
  })

  test('overlaps an action with what the app asks for as it starts', async () => {
    const start = () => get('saved').pipe(mapTo({ type: 'restored' }))
    const audited = await audit({
      epic: start,
      reducer: reducerOf({}, { restored: () => ({ item: 'saved' }), ping: (item) => ({ item }) }),
      actions: [ping('typed')],
      network: { '* *': { mayFail: false } },
      runs: 0,
    })

    expect(kindsOf(audited)).toEqual(['race'])
  })
})

test('each of many queries to one route is failed', async () => {
  const names = ['me', 'feed', 'mail', 'news', 'tags', 'ads', 'help']
  const ask = (name) =>
    ajax
      .post('/graphql', { query: `{ ${name} }` })
      .pipe(name === 'news' ? identity : catchError(() => EMPTY))
  const { findings } = await audit({
    epic: (action$) =>
      action$.pipe(
        ofType('ping'),
        switchMap(() => merge(...names.map(ask))),
        ignoreElements(),
      ),
    reducer: reducerOf({}),
    actions: [ping()],
    network: { 'POST /graphql': {} },
    runs: 0,
  })

  expect(findings).toMatchObject([{ kind: 'crash', message: expect.stringContaining('{ news }') }])
})
