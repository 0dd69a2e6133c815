import { expect, onTestFinished, test, vi } from 'vitest'
import { browserHistory } from './browserHistory.ts'

test('it drives the browser, and tells of its own moves and of popstate', () => {
  const history = { state: 'kept', pushState: vi.fn(), replaceState: vi.fn(), back: vi.fn() }
  vi.stubGlobal('history', history)
  vi.stubGlobal('location', new URL('https://shop.example/a?b#c'))
  vi.stubGlobal('window', new EventTarget())
  onTestFinished(() => void vi.unstubAllGlobals())
  const adapter = browserHistory()
  const changed = vi.fn()
  adapter.change$.subscribe(changed)

  adapter.push('/p', 1)
  adapter.replace('/r', 2)
  adapter.back()
  window.dispatchEvent(new Event('popstate'))

  expect(adapter.current()).toEqual({ url: '/a?b#c', state: 'kept' })
  expect(history.pushState.mock.calls).toEqual([[1, '', '/p']])
  expect(history.replaceState.mock.calls).toEqual([[2, '', '/r']])
  expect(history.back).toHaveBeenCalledOnce()
  expect(changed).toHaveBeenCalledTimes(3)
})
