import { defer, EMPTY } from 'rxjs'
import { expect, test, vi } from 'vitest'
import { reducer } from '../../test/fixtures.ts'
import { simulate } from '../index.ts'
import { createStandIns } from './standIns.ts'

const doing = (work) => simulate({ epic: () => defer(() => (work(), EMPTY)), reducer })

test("a test's own sendBeacon stays in use, and the platform's needs a route", () => {
  const sendBeacon = vi.fn()
  vi.stubGlobal(
    'navigator',
    Object.defineProperty({}, 'sendBeacon', { value: sendBeacon, configurable: true }),
  )
  doing(() => navigator.sendBeacon('/a'))
  vi.stubGlobal('navigator', Object.create({ sendBeacon() {} }))

  expect(sendBeacon).toHaveBeenCalledTimes(1)
  expect(() => doing(() => navigator.sendBeacon('/a'))).toThrow('no route answers POST /a')
})

test('a global that cannot be replaced is refused, and the others are left as they were', () => {
  const target = Object.defineProperty({ free: 1 }, 'fixed', { value: 2 })
  const { hold } = createStandIns(() => ['free', 'fixed'].map((key) => [target, key, () => 0]))

  for (const attempt of [hold, hold]) expect(attempt).toThrow('A run has to stand in for fixed.')
  expect(Object.getOwnPropertyDescriptor(target, 'free')).toHaveProperty('value', 1)
})
