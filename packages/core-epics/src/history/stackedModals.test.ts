import { simulate } from '@epickit/testing'
import fc from 'fast-check'
import { combineEpics } from 'redux-observable'
import { describe, expect, test } from 'vitest'
import { fakeHistory } from '../../test/fakeHistory.ts'
import { loggedOut } from '../../test/fixtures.ts'
import { stackedApp } from '../../test/stackedApp.ts'
import { bindHistory, createDeepLink, createRootEpic } from '../index.ts'

const GAP_MS = 1000

describe.each([
  ['combineEpics', combineEpics, {}],
  ['the root epic, where Back lands at once', createRootEpic, { backMs: 0 }],
  ['the root epic and a slow router', createRootEpic, { pushMs: 30, tellsOfMoves: true }],
])('under %s', (_name, combine: any, router) => {
  /** Steps are a second apart, but for those joined by `+`. One that begins with `/` is a link. */
  function visit(steps, { history = fakeHistory('/', router), app = stackedApp() }: any = {}) {
    const timed = steps
      .split(' ')
      .flatMap((group, index) => group.split('+').map((step) => [(index + 1) * GAP_MS, step]))
    const isMove = ([, step]) => /^(back|forward|\/)/.test(step)
    const run = simulate<any>({
      epic: combine(...app.epics),
      reducer: app.reducer,
      dependencies: () => {
        for (const [at, step] of timed.filter(isMove)) {
          setTimeout(() => (step.startsWith('/') ? history.push(step) : history[step]()), at)
        }
        return { history }
      },
      input: timed
        .filter((it) => !isMove(it))
        .map(([at, step]) => [at, step === 'reset' ? loggedOut() : app.toAction(step)]),
    })
    return { run, history, seen: [app.viewOf(run.state), history.stack()] }
  }

  test.each([
    ['a=1 b=2 -a', 'b=2', '/ /?a=1 [/?b=2]'],
    ['a=1 b=2 -a -b', '', '[/] /?a=1 /?b=2'],
    ['a=1 b=2 -a back', '', '[/] /?a=1 /?b=2'],
    ['a=1 b=2 -a back forward', 'a=1', '/ [/?a=1] /?b=2'],
    ['a=1 b=2 -a back forward forward', 'b=2', '/ /?a=1 [/?b=2]'],
    ['a=1 b=2 -b -a', '', '[/] /?a=1 /?a=1&b=2'],
    ['a=1 b=2 -a+-b', '', '[/] /?a=1 /?b=2'],
    ['a=1 b=2 -b+-a', '', '[/] /?a=1 /?a=1&b=2'],
    ['a=1 b=2 -a a=3 back forward', 'a=3 b=2', '/ /?a=1 /?b=2 [/?b=2&a=3]'],
    ['a=1 b=2 -a /?a=1', 'a=1', '/ /?a=1 /?b=2 [/?a=1]'],
    ['a=1 b=2 -a a=1 -b -a', '', '[/] /?a=1 /?b=2 /?a=1'],
    ['a=1 b=2 a=3 -b', 'a=3', '/ /?a=1 [/?a=3]'],
    ['a=1 /?a=1&b=2 -a', 'b=2', '/ /?a=1 [/?b=2]'],
    ['/?a=1 b=2 -a -b', '', '/ /?a=1 [/]'],
    ['a=1 /?a=1#x b=2 -a -b', '', '/ /?a=1 /?a=1#x [/]'],
    ['a=1 b=2 c=3 -b -c', 'a=1', '/ [/?a=1] /?a=1&b=2 /?a=1&c=3'],
    ['a=1 b=2 c=3 -a -c', 'b=2', '/ /?a=1 [/?b=2] /?b=2&c=3'],
    ['a=1 b=2 c=3 -a -b back', '', '[/] /?a=1 /?b=2 /?c=3'],
    ['q=red a=1 b=2 -a -b', 'q=red', '[/?q=red] /?q=red&a=1 /?q=red&b=2'],
    ['a=1 b=2 q=red -a', 'b=2 q=red', '/ /?a=1 [/?b=2&q=red]'],
  ])('%s shows "%s"', (steps, view, stack) => {
    expect(visit(steps).seen).toEqual([view, stack])
  })

  test('the upper modal never closes meanwhile, and the lower never reopens', () => {
    const { run } = visit('a=1 b=2 -a -b')
    const openings = run.actions.filter(({ action }) => action.type.endsWith('/found'))

    expect(openings.map(({ action }) => action.type)).toEqual(['a/found', 'b/found'])
  })

  test.each([
    ['a=1 b=2 -a', '-b', '[/] /?a=1 /?b=2'],
    ['a=1 b=2 c=3 -a -b', 'back', '[/] /?a=1 /?b=2 /?c=3'],
  ])('a reload between %s and %s changes nothing', (before, after, stack) => {
    const { history } = visit(before)

    expect(visit(after, { history }).seen).toEqual(['', stack])
  })

  test('a reset that closes them all leads to the page', () => {
    const app = stackedApp({ resetOn: loggedOut })
    const { history, seen } = visit('a=1 b=2 c=3 reset', { app })

    expect([seen[0], history.index()]).toEqual(['', 0])
  })

  test('a modal whose URL lies within the lower one closes with it, and leaves nothing for Back', () => {
    const [a, b] = ['a', 'b'].map((name) =>
      createDeepLink({ name, selectData: () => true, resolve: (id) => ({ id }) }),
    )
    const epics = [
      bindHistory(a, { toTarget: (url) => url[1], toUrl: (id = '') => `/${id}` }),
      bindHistory(b, {
        toTarget: (url) => url[2],
        toUrl: (id = '', url) => `${url.slice(0, 2)}${id as string}`,
      }),
    ]
    const app = { ...stackedApp(), epics }

    expect(visit('a=1 b=2 -a', { app }).seen).toEqual(['', '[/] /1 /'])
    expect(visit('a=1 b=2 -a+/', { app }).seen[0]).toBe('')
  })

  test.each([
    ['keeps state', (history) => history],
    [
      'keeps no state',
      ({ current, ...rest }) => ({ ...rest, current: () => ({ url: current().url }) }),
    ],
  ])('in a history that %s, each opening and closing changes that modal alone', (_how, adapt) => {
    const step = fc.constantFrom('a=1', 'a=2', 'b=1', 'b=2', 'c=1', '-a', '-b', '-c')
    const start = fc.constantFrom('/', '/?a=1', '/?a=1&b=1')

    fc.assert(
      fc.property(start, fc.array(step, { minLength: 1, size: 'small' }), (url, steps) => {
        const open = new URLSearchParams(url.slice(1))
        for (const [name, id] of steps.map((it) => it.split('='))) {
          if (id) open.set(name, id)
          else open.delete(name.slice(1))
        }
        const { history, seen } = visit(steps.join(' '), {
          history: adapt(fakeHistory(url, router)),
        })
        const inUrl = new URLSearchParams(history.current().url.slice(1))
        for (const params of [open, inUrl]) params.sort()

        expect([seen[0].replaceAll(' ', '&'), `${inUrl}`]).toEqual([`${open}`, `${open}`])
      }),
      { seed: 1, numRuns: 40 },
    )
  })
})
