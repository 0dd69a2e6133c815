import { Observable } from 'rxjs'
import { expect, test, vi } from 'vitest'
import { subscribeDirectly } from './subscribeDirectly.ts'

test('a source that goes on after it is unsubscribed is not heard', () => {
  let source
  const observer = { next: vi.fn(), error: vi.fn(), complete: vi.fn() }
  const subscription = subscribeDirectly(new Observable((it) => void (source = it)), observer)
  source.next(1)
  subscription.unsubscribe()
  source.next(2)

  expect(observer.next.mock.calls).toEqual([[1]])
})
