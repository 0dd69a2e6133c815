import { getEventListeners } from 'node:events'
import { afterEach, expect, test, vi } from 'vitest'
import { environmentOf } from './environmentOf.ts'

afterEach(() => void vi.unstubAllGlobals())

function listen(signal$) {
  const heard = []
  signal$.subscribe((value) => heard.push(value))
  return heard
}

test('in Node it is visible and online', () => {
  const { visible$, online$, random } = environmentOf(undefined)

  expect([listen(visible$), listen(online$), random]).toEqual([[true], [true], Math.random])
})

test('with a window that has no events it is online', () => {
  vi.stubGlobal('window', {})

  expect(listen(environmentOf({}).online$)).toEqual([true])
})

test('in a browser it follows the document', () => {
  const page = Object.assign(new EventTarget(), { visibilityState: 'hidden' })
  vi.stubGlobal('document', page)
  const heard = listen(environmentOf({}).visible$)

  page.visibilityState = 'visible'
  page.dispatchEvent(new Event('visibilitychange'))

  expect(heard).toEqual([false, true])
})

test('it leaves no listener behind', () => {
  const page = new EventTarget()
  vi.stubGlobal('document', page)

  environmentOf({}).visible$.subscribe().unsubscribe()

  expect(getEventListeners(page, 'visibilitychange')).toEqual([])
})

test('in a browser it is online until an event says otherwise', () => {
  vi.stubGlobal('window', new EventTarget())
  vi.stubGlobal('navigator', { onLine: false })
  const heard = listen(environmentOf({}).online$)

  for (const event of ['offline', 'online']) window.dispatchEvent(new Event(event))

  expect(heard).toEqual([true, false, true])
})
