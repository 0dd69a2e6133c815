import { NEVER } from 'rxjs'
import { expect, test } from 'vitest'
import { createRootEpic } from '../index.ts'

const epics = { idle: () => NEVER }

test.each(['onError', 'onGiveUp'])('an %s that is no function is refused by name', (name) => {
  expect(() => createRootEpic(epics, { [name]: true })).toThrow(`${name} must be a function`)
})

test('a module of epics is as good as an object', () => {
  const module = { ...epics, [Symbol.toStringTag]: 'Module' }

  expect(createRootEpic(module)).toBeTypeOf('function')
})
