import { simulate } from '@epickit/testing'
import { delay, take } from 'rxjs'
import { expect, test } from 'vitest'
import { fakeHistory } from '../../test/fakeHistory.ts'
import { FLOOD, flood } from '../../test/flood.ts'
import * as linkFixture from '../../test/linkFixture.ts'
import * as searchFixture from '../../test/searchFixture.ts'
import { bindHistory, bindSearchToUrl } from '../index.ts'

const { linkOpened, closed } = linkFixture.actions
const { queryChanged } = searchFixture.actions

/** The binding alone, with a history whose calls are not recorded. */
function bind(epic, reducer, history, input) {
  return simulate<any>({
    epic: (action$, state$) => epic(action$, state$, { history }),
    reducer,
    input,
    maxSteps: 10 * FLOOD,
  })
}

function bindLink(history, input) {
  const { link, reducer } = linkFixture.makeLink()
  const epic = bindHistory(link, {
    toTarget: (url) => /^\/p\/(\w+)/.exec(url)?.[1],
    toUrl: (id) => (id ? `/p/${id}` : '/'),
  })
  return linkFixture.selectors.selectTarget(
    bind(epic, { link: reducer.link }, history, input).state,
  )
}

test('these tests have a small stack', () => {
  expect(() => Math.max(...Array(40_000).fill(0))).toThrow(RangeError)
})

test('after a flood of keys the URL has the last, and follows the next', () => {
  const search = searchFixture.makeSearch({ minLength: 0 })
  const history = fakeHistory('/')
  const epic = bindSearchToUrl(search, {
    toSearch: (url) => ({ query: url.slice(1) }),
    toUrl: ({ query }) => `/${query}`,
  })
  const urls = []
  history.change$.subscribe(() => urls.push(history.current().url))
  const keys = flood((n) => [1 + n / 1000, queryChanged(`key${n}`)])
  bind(epic, { search: search.reducer }, history, [...keys, [5000, queryChanged('next')]])

  expect(urls.slice(-2)).toEqual([`/key${FLOOD - 1}`, '/next'])
})

test('after a flood of links behind a slow Back the URL has the last, and follows the next', () => {
  const history = fakeHistory('/', { backMs: 1000 })
  const links = flood((n) => [20 + n / 1000, linkOpened(`n${n}`)])
  const input = [[0, linkOpened('first')], [10, closed()], ...links, [5000, closed()]]

  expect(bindLink(history, input)).toBeUndefined()
  expect(history.stack()).toBe(`[/] /p/n${FLOOD - 1}`)
})

test('closing goes back over any number of fragments, where Back lands at once', () => {
  const history = fakeHistory('/', { backMs: 0 })
  history.change$.pipe(take(1), delay(5)).subscribe(() => flood((n) => history.push(`/p/a#${n}`)))
  const target = bindLink(history, [
    [0, linkOpened('a')],
    [10, closed()],
  ])

  expect(target).toBeUndefined()
  expect(history.stack()).toMatch(/^\[\/] \/p\/a .* \/p\/a#99999$/)
})
