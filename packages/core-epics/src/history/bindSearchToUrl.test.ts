import { simulate } from '@epickit/testing'
import { combineEpics } from 'redux-observable'
import { filter, map } from 'rxjs'
import { describe, expect, test } from 'vitest'
import { fakeHistory } from '../../test/fakeHistory.ts'
import { loggedOut } from '../../test/fixtures.ts'
import { actions, makeSearch, pageFor, selectors } from '../../test/searchFixture.ts'
import { restored, withRestore } from '../../test/withRestore.ts'
import { bindSearchToUrl, createRootEpic } from '../index.ts'

const { queryChanged, filtersChanged, cleared } = actions
const urls = {
  toSearch(url) {
    const { pathname, searchParams } = new URL(url, 'https://shop.example')
    if (decodeURIComponent(pathname) === '/other') return null
    return {
      query: searchParams.get('q'),
      filters: { aisle: searchParams.get('aisle') ?? undefined },
    }
  },
  toUrl({ query, filters }, url) {
    const given = Object.entries<any>({ q: query, aisle: filters.aisle }).filter(([, it]) => it)
    return url.split('?')[0] + (given.length > 0 ? `?${new URLSearchParams(given)}` : '')
  },
}

describe.each([
  ['combineEpics', combineEpics],
  ['the root epic', createRootEpic],
])('under %s', (_name, combine: any) => {
  /** `user` is what the visitor does to the history, as `[ms, move, url]`. */
  function visit(
    firstUrl,
    input,
    {
      user = [],
      options,
      router,
      overrides,
      history = fakeHistory(firstUrl, router),
      ...scenario
    }: any = {},
  ) {
    const search = makeSearch(options)
    Object.assign(history, overrides)
    const run = simulate<any>({
      epic: combine(search.epic, bindSearchToUrl(search, urls)),
      reducer: withRestore({ search: search.reducer }),
      dependencies: ({ cold }) => {
        for (const [at, move, ...args] of user) setTimeout(() => history[move](...args), at)
        return { history, api: (request) => cold('50ms r', { r: pageFor(request) }) }
      },
      input,
      ...scenario,
    })
    const sent = run
      .callsTo('api')
      .map(({ startedAt, args: [it] }) => [startedAt, urls.toUrl(it, '')])
    return { run, sent, history, stack: history.stack(), text: selectors.selectText(run.state) }
  }
  const typing = (count, everyMs) =>
    Array.from({ length: count }, (_, n) => [n * everyMs, queryChanged(`key ${n}`)])

  test('arrival, Back and Forward search once each, with no debounce', () => {
    const user = [
      [1000, 'push', '/?q=pear'],
      [2000, 'back'],
      [3000, 'forward'],
    ]
    const { sent, run, stack } = visit('/?q=apple&aisle=3', [], { user, options: { cache: false } })

    expect(sent).toEqual([
      [0, '?q=apple&aisle=3'],
      [1000, '?q=pear'],
      [2010, '?q=apple&aisle=3'],
      [3010, '?q=pear'],
    ])
    expect([stack, run.callsTo('history.replace')]).toEqual(['/?q=apple&aisle=3 [/?q=pear]', []])
  })

  test('a blank URL does nothing, unless a blank query searches too', () => {
    expect(visit('/', []).run.actions).toEqual([])
    expect(visit('/', [], { options: { minLength: 0 } }).sent).toEqual([[0, '']])
  })

  test('a state that has the answer already repeats no search', () => {
    const preloadedState = JSON.parse(JSON.stringify(visit('/?q=apple', []).run.state))

    expect(visit('/?q=+apple', [], { preloadedState }).run.actions).toEqual([])
  })

  test("typing replaces the entry and keeps its state, the box's text and the debounce", () => {
    const input = [
      [10, queryChanged('red ')],
      [20, filtersChanged({ aisle: 3 })],
    ]
    const { history, sent, text, run } = visit('/', input, { user: [[0, 'push', '/a', 'kept']] })

    expect([history.stack(), history.current().state, text]).toEqual([
      '/ [/a?q=red&aisle=3]',
      'kept',
      'red ',
    ])
    expect([sent, selectors.selectFilters(run.state)]).toEqual([
      [[320, '?q=red&aisle=3']],
      { aisle: 3 },
    ])
    expect(visit('/?q=red', [[10, cleared()]]).stack).toBe('[/]')
  })

  test('a held key writes at most 60 times in 30 seconds, and the last text always', () => {
    const { run, stack } = visit('/', typing(1500, 30))
    const writes = run.callsTo('history.replace').map(({ startedAt }) => startedAt)
    const busiest = Math.max(
      ...writes.map((from) => writes.filter((at) => at >= from && at < from + 30_000).length),
    )

    expect(busiest).toBeLessThanOrEqual(60)
    expect(stack).toBe('[/?q=key+1499]')
  })

  test('a move of the visitor is followed at once, even while writes are held back', () => {
    const { sent, stack } = visit('/', typing(30, 10), { user: [[400, 'push', '/?q=pear']] })

    expect([sent, stack]).toEqual([[[400, '?q=pear']], '/?q=key+19 [/?q=pear]'])
  })

  describe('an entry that is left before its last write', () => {
    const leaving = (...moves) => ({ user: moves.map((move, n) => [400 + n * 2000, ...move]) })

    test.each(['/other', '/?q=pear', '/item?q=key+19'])(
      'gets it on the way back from %s',
      (url) => {
        const { stack, text } = visit('/', typing(30, 10), leaving(['push', url], ['back']))

        expect([stack.split(' ')[0], text]).toEqual(['[/?q=key+29]', 'key 29'])
      },
    )

    test('gets it on the way forward, and never searches for the older text', () => {
      const user = [[0, 'push', '/'], ...leaving(['back'], ['forward']).user]
      const { stack, sent } = visit('/other', typing(30, 10).slice(1), { user })

      expect([stack, sent]).toEqual(['/other [/?q=key+29]', [[590, '?q=key+29']]])
    })

    test('gets it although the other page has reset the search', () => {
      const { stack, text } = visit('/', [...typing(30, 10), [1000, loggedOut()]], {
        ...leaving(['push', '/other'], ['back']),
        options: { resetOn: loggedOut },
      })

      expect([stack, text]).toEqual(['[/?q=key+29] /other', 'key 29'])
    })

    test('gets what was typed while a slow router was leaving it', () => {
      const { stack } = visit('/?q=apple', [[500, queryChanged('apples')]], {
        ...leaving(['push', '/other'], ['back']),
        router: { pushMs: 1000, tellsOfMoves: true },
      })

      expect(stack).toBe('[/?q=apples] /other')
    })

    test('gets it from an adapter that has no keys', () => {
      const history = { ...fakeHistory('/'), entryKey: undefined }
      const moves = leaving(['push', '/other'], ['back'])

      expect(visit('/', typing(30, 10), { ...moves, history }).text).toBe('key 29')
    })

    test.each([{}, { entryKey: undefined }])(
      'does not get an edit with which the app has answered the move (%o)',
      (keyless) => {
        const real = fakeHistory('/?q=apple')
        const history = 'entryKey' in keyless ? { ...real, ...keyless } : real
        const clearOnLeaving = () =>
          history.change$.pipe(
            filter(() => history.current().url === '/other'),
            map(() => cleared()),
          )
        const search = makeSearch()
        const epic = combine(clearOnLeaving, search.epic, bindSearchToUrl(search, urls))
        const moves = leaving(['push', '/other'], ['back'])

        expect(visit('', [], { ...moves, history, epic }).text).toBe('apple')
      },
    )

    test('is not mistaken for a new entry with the same URL', () => {
      const moves = leaving(['push', '/other'], ['push', '/?q=key+19'])

      expect(visit('/', typing(30, 10), moves).text).toBe('key 19')
    })
  })

  test.each([
    ['slow', { router: { pushMs: 3000, tellsOfMoves: true } }, '[/?q=key+4]'],
    ['refusing', { overrides: { replace: () => {} } }, '[/]'],
  ])('a %s router never takes back what was typed', (_how, more, stack) => {
    expect(visit('/', typing(5, 100), more)).toMatchObject({ text: 'key 4', stack })
  })

  test.each(['/other', '/100%'])('on %s the search and the URL are left alone', (url) => {
    const user = [
      [1000, 'push', url],
      [3000, 'back'],
    ]
    const { run, stack, text } = visit('/?q=apple', [[2000, queryChanged('pear')]], { user })

    expect(selectors.selectText(run.stateAt(1999))).toBe('apple')
    expect([stack, text]).toEqual([`[/?q=apple] ${url}`, 'apple'])
  })

  test.each([
    ['a reset', loggedOut()],
    [
      'a restored search',
      restored({ search: makeSearch().reducer(undefined, queryChanged('old')) }),
    ],
  ])('after %s, the URL is searched for again', (_what, change) => {
    const { sent, stack } = visit('/?q=apple', [[1000, change]], {
      options: { resetOn: loggedOut },
    })

    expect([sent, stack]).toEqual([
      [
        [0, '?q=apple'],
        [1000, '?q=apple'],
      ],
      '[/?q=apple]',
    ])
  })

  test.each(['nextPageRequested', 'submitted', 'refreshed'])(
    '%s in the instant of a reset does not hide it',
    (name) => {
      const input = [
        [1000, loggedOut()],
        [1000, actions[name]()],
      ]
      const { sent, stack } = visit('/?q=apple', input, { options: { resetOn: loggedOut } })

      expect([sent.at(-1), stack]).toEqual([[1000, '?q=apple'], '[/?q=apple]'])
    },
  )
})

test.each(['toSearch', 'toUrl'])('it names a missing %s', (option) => {
  expect(() => bindSearchToUrl(makeSearch(), { ...urls, [option]: undefined })).toThrow(
    `${option} must be a function`,
  )
})
