import { NEVER } from 'rxjs'
import { expect, onTestFinished, test, vi } from 'vitest'
import { createRootEpic } from '../index.ts'

const epics = { idle: () => NEVER }

test.each(['onError', 'onGiveUp'])('an %s that is no function is refused by name', (name) => {
  expect(() => createRootEpic(epics, { [name]: true })).toThrow(`${name} must be a function`)
})

test('a module of epics is as good as an object', () => {
  const module = { ...epics, [Symbol.toStringTag]: 'Module' }

  expect(createRootEpic(module)).toBeTypeOf('function')
})

test('in production too, an epic that is no function is refused by name', () => {
  vi.stubEnv('NODE_ENV', 'production')
  onTestFinished(() => void vi.unstubAllEnvs())
  const message = 'Epic "idle" must be a function, but it is undefined.'

  expect(() => createRootEpic({ idle: undefined })).toThrow(message)
  expect(() => createRootEpic(epics).add('idle', undefined)).toThrow(message)
})
