import { expect, test } from 'vitest'
import { createQueue } from './createQueue.ts'

test('taking an item drops those ahead of it, and a miss drops nothing', () => {
  const queue = createQueue(10)
  for (const item of 'abc') queue.add(item)
  const take = (item) => queue.take(item, Object.is)

  expect([...'xbac'].map(take)).toEqual([undefined, 'b', undefined, 'c'])
  queue.add('d')
  expect([...'cdd'].map(take)).toEqual([undefined, 'd', undefined])
})

test('a full queue starts afresh', () => {
  const queue = createQueue(2)
  for (const item of 'abcd') queue.add(item)

  expect([...'bcd'].map((item) => queue.take(item, Object.is))).toEqual([undefined, 'c', 'd'])
})
