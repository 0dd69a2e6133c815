import { expect, test } from 'vitest'
import { memoryHistory } from '../index.ts'

test('it moves as a browser does, and tells of each move', () => {
  const history = memoryHistory()
  const seen = []
  history.change$.subscribe(() => seen.push(history.current().url))

  history.back()
  history.push('/a', 'state')
  history.push('/b')
  history.go(-2)
  history.forward()
  expect(history.current()).toEqual({ url: '/a', state: 'state' })
  history.push('/c')
  history.forward()
  history.replace('/d')

  expect(seen).toEqual(['/a', '/b', '/', '/a', '/c', '/d'])
  expect([history.entries().map(({ url }) => url), history.index()]).toEqual([['/', '/a', '/d'], 2])
})

test.each([
  ['https://shop.example/p/7?q=1#top', '/p/7?q=1#top'],
  ['http://shop.example?q=1', '/?q=1'],
  ['?q=2', '/find?q=2'],
  ['#end', '/find?q=1#end'],
  ['/p/100%', '/p/100%'],
])('from /find?q=1#top, %s leads to %s', (to, url) => {
  const history = memoryHistory('https://shop.example/find?q=1#top')
  history.push(to)

  expect(history.current().url).toBe(url)
})

test('it names a URL that is no string', () => {
  expect(() => memoryHistory(7 as never)).toThrow("memoryHistory's url must be a string")
})
