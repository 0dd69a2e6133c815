import { createMemoryRouter } from 'react-router'
import { expect, test } from 'vitest'
import { dataRouterHistory } from '../index.ts'

function start(routes) {
  const router = createMemoryRouter([{ path: '*' }, ...routes])
  const history = dataRouterHistory(router)
  const told = []
  history.change$.subscribe(() => told.push(history.current().url))
  return { router, history, told }
}

test('it tells of a move once, when its loader is done, and of no fetcher', async () => {
  const { router, told } = start([
    { id: 'slow', path: '/slow', loader: () => Promise.resolve(null) },
  ])

  await router.navigate('/slow')
  await router.fetch('key', 'slow', '/slow')

  expect(told).toEqual(['/slow'])
})

test('a move that is made while it tells of another is put off, and counts as moving', async () => {
  const { router, history } = start([])
  const seen = []
  const answering = history.change$.subscribe(() => {
    answering.unsubscribe()
    history.replace('/second', null)
    seen.push([history.current().url, history.isMoving()])
  })

  await router.navigate('/first')
  seen.push([history.current().url, history.isMoving()])

  expect(seen).toEqual([
    ['/first', true],
    ['/second', false],
  ])
})
