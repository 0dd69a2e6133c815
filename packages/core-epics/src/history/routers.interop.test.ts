import * as history5 from 'history'
import * as history4 from 'history4'
import { createMemoryRouter } from 'react-router'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { routedApp } from '../../test/routedApp.ts'
import { dataRouterHistory, fromHistory } from '../index.ts'

// What needs a browser is in test/e2e.
beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

async function viewAfter(app, ms) {
  await vi.advanceTimersByTimeAsync(ms)
  return app.view()
}

describe('React Router, with a three-second loader', () => {
  async function start() {
    const loader = () => new Promise((resolve) => setTimeout(resolve, 3000, null))
    const router = createMemoryRouter([{ path: '*', loader }])
    const app = routedApp(dataRouterHistory(router))
    await vi.advanceTimersByTimeAsync(3000)
    return { router, app }
  }

  test.each([1000, 5000])('a modal that is closed after %i ms never reopens', async (ms) => {
    const { app } = await start()
    app.open(7)
    expect((await viewAfter(app, ms)).product).toBe(7)
    app.close()
    const seen = new Set()
    app.store.subscribe(() => seen.add(app.view().product))

    expect(await viewAfter(app, 10_000)).toEqual({ url: '/' })
    expect(seen).not.toContain(7)
  })

  test('a move made as another lands is a true push or replace', async () => {
    const { app, router } = await start()
    app.type('r')
    app.open(7)
    await vi.advanceTimersByTimeAsync(10_000)

    expect([app.view().url, router.state.historyAction]).toEqual(['/p/7?q=r', 'PUSH'])
  })

  test("neither typing nor closing cancels the app's navigation", async () => {
    const { app, router } = await start()
    app.open(7)
    await vi.advanceTimersByTimeAsync(3000)
    void router.navigate('/checkout')
    app.close()
    app.type('red')

    expect((await viewAfter(app, 10_000)).url).toBe('/checkout?q=red')
  })
})

test('if React Router blocks the way back, the modal follows the URL again', async () => {
  const router = createMemoryRouter([{ path: '*' }])
  const app = routedApp(dataRouterHistory(router))
  app.open(7)
  router.getBlocker('form', () => true)
  app.close()

  expect(await viewAfter(app, 2001)).toEqual({ url: '/p/7', product: 7 })
})

test.each([
  ['/app', '/app/p/7?q=1#top', '/p/7?q=1#top'],
  ['/app/', '/APP/p/7', '/p/7'],
  ['/app', '/app', '/'],
  ['/app', '/apple', '/apple'],
  [undefined, '/p/7', '/p/7'],
])('under the basename %s, %s is %s', (basename, entry, url) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const router = createMemoryRouter([{ path: '*' }], { basename, initialEntries: [entry] })
  warn.mockRestore()

  expect(dataRouterHistory(router).current().url).toBe(url)
})

describe.each([
  ['4', history4],
  ['5', history5],
])('history %s', (_version, { createMemoryHistory }) => {
  test('a modal and a search move it, and follow it', async () => {
    const history = createMemoryHistory({ initialEntries: ['/?q=red'] })
    const app = routedApp(fromHistory(history))
    app.open('100%')
    app.type('white')
    expect(await viewAfter(app, 300)).toEqual({
      url: '/p/100%25?q=white',
      product: '100%',
      found: 'white',
    })

    app.close()
    expect(await viewAfter(app, 1)).toEqual({ url: '/?q=red', found: 'red' })
  })
})
