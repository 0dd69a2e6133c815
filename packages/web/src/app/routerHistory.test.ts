import { createMemoryRouter } from 'react-router'
import { expect, test } from 'vitest'
import { routerHistory } from './routerHistory.ts'

// The epics that write the URL rely on this: each reads what the one before it wrote.
test('a push or a replace has landed by the time it returns, and is announced once', () => {
  const history = routerHistory(createMemoryRouter([{ path: '*' }]))
  const seen: unknown[] = []
  history.change$.subscribe(() => seen.push(history.current()))

  history.push('/a?q=1#top', { mark: 1 })
  history.replace('/b', { mark: 2 })

  expect(seen).toEqual([
    { url: '/a?q=1#top', state: { mark: 1 } },
    { url: '/b', state: { mark: 2 } },
  ])
})
