import '@epickit/testing/vitest'
import { simulate } from '@epickit/testing'
import { combineEpics } from 'redux-observable'
import { describe, expect, test } from 'vitest'
import { fakeHistory } from '../../test/fakeHistory.ts'
import { loggedOut } from '../../test/fixtures.ts'
import { actions, loaded, makeLink, selectors } from '../../test/linkFixture.ts'
import { bindHistory, createRootEpic } from '../index.ts'

const { linkOpened, closed } = actions
const urls = {
  toTarget: (url) => /^\/p\/(\w+)/.exec(url)?.[1],
  toUrl: (id, current) => (id ? `/p/${id}` : '/') + (/\?.*/.exec(current)?.[0] ?? ''),
}

describe.each([
  ['combineEpics', (epics) => combineEpics(...Object.values(epics)), 0],
  ['the root epic and a slow router', createRootEpic, 5],
])('under %s', (_name, combine, pushMs) => {
  /** `user` is what the visitor does to the history, as `[ms, move]` pairs. */
  function visit(firstUrl, input, { user = [], options = {}, ids = ['a', 'b'], router = {} } = {}) {
    const { link, reducer } = makeLink(options)
    const history = { ...fakeHistory(firstUrl, { pushMs }), ...router }
    const run = simulate<any>({
      epic: combine({ link: link.epic, url: bindHistory(link, urls) }),
      reducer,
      preloadedState: { ids },
      dependencies: () => {
        for (const [at, move] of user) setTimeout(() => move(history), at)
        return { history }
      },
      input,
    })
    return { run, stack: history.stack() }
  }
  const back = (history) => history.back()
  const forward = (history) => history.forward()

  test('the first URL opens its modal once', () => {
    const { run, stack } = visit('/p/a', [[100, loaded(['a'])]], { ids: null })

    expect(run).toEmitActions([
      [0, linkOpened('a')],
      [100, actions.found({ target: 'a', item: { id: 'a' } })],
    ])
    expect(stack).toBe('[/p/a]')
  })

  test('a plain first URL does nothing', () => {
    expect(visit('/', []).run).toEmitActions([])
  })

  test('opening pushes, Back closes and Forward reopens', () => {
    const { run, stack } = visit('/?q=1', [[0, linkOpened('a')]], {
      user: [
        [100, back],
        [200, forward],
      ],
    })

    expect(run).toHaveStates(selectors.selectTarget, [
      [0, undefined],
      [0, 'a'],
      [110, undefined],
      [210, 'a'],
    ])
    expect(stack).toBe('/?q=1 [/p/a?q=1]')
  })

  test.each([closed(), loggedOut()])(
    '$type goes back from an entry that the app pushed, even after Forward',
    (action) => {
      const { stack } = visit(
        '/',
        [
          [0, linkOpened('a')],
          [300, action],
        ],
        {
          user: [
            [100, back],
            [200, forward],
          ],
          options: { resetOn: loggedOut },
        },
      )

      expect(stack).toBe('[/] /p/a')
    },
  )

  test('closing replaces the entry of a visitor who came by link', () => {
    expect(visit('/p/a?q=1', [[100, closed()]]).stack).toBe('[/?q=1]')
  })

  test('one modal takes the place of another, so that closing still leads to the page', () => {
    expect(
      visit('/', [
        [0, linkOpened('a')],
        [100, linkOpened('b')],
        [200, closed()],
      ]).stack,
    ).toBe('[/] /p/b')
    expect(
      visit('/p/a', [
        [100, linkOpened('b')],
        [200, closed()],
      ]).stack,
    ).toBe('[/]')
  })

  test('closing twice goes back once', () => {
    expect(
      visit('/', [
        [0, linkOpened('a')],
        [100, closed()],
        [101, closed()],
      ]).stack,
    ).toBe('[/] /p/a')
  })

  test('a modal opened while Back is under way stays open', () => {
    const { run, stack } = visit('/', [
      [0, linkOpened('a')],
      [100, closed()],
      [101, linkOpened('b')],
    ])

    expect([stack, selectors.selectTarget(run.state)]).toEqual(['/ [/p/b]', 'b'])
  })

  test('a change of query alone does not retry a link', () => {
    const { run } = visit('/p/missing', [], {
      user: [[100, (history) => history.replace('/p/missing?q=1')]],
    })

    expect(run).toEmitActions([[0, linkOpened('missing')]], { only: [linkOpened] })
  })

  test('the URL yields to a busy link that ignores it', () => {
    const { stack } = visit('/p/a', [], {
      ids: null,
      options: { whileBusy: 'ignore' },
      user: [[100, (history) => history.push('/p/b')]],
    })

    expect(stack).toBe('/p/a [/p/a]')
  })

  test('a router that drops a move does not stall the binding', () => {
    const { run } = visit(
      '/',
      [
        [0, linkOpened('a')],
        [100, linkOpened('b')],
      ],
      { router: { push: () => {} } },
    )

    expect(run).toEmitActions([[2000, closed()]], { only: [closed] })
  })
})

test('it names what is missing', () => {
  const { link, reducer } = makeLink()

  expect(() => bindHistory(link, { ...urls, toUrl: undefined })).toThrow('toUrl must be a function')
  expect(() => bindHistory(link, { ...urls, toTarget: undefined })).toThrow(
    'toTarget must be a function',
  )
  expect(() => simulate({ epic: bindHistory(link, urls), reducer })).toThrow(
    'dependencies.history must be a history adapter',
  )
})
