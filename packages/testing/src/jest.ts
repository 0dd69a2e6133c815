/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-namespace -- They merge with Jest's own. */
import { matchers, type EpicMatchers } from './expect/matchers.ts'

export { matchers, type EpicMatchers }

declare global {
  namespace jest {
    interface Matchers<R, T> extends EpicMatchers<T, R> {}
  }
}

// @ts-expect-error It types the `expect` of `@jest/globals`, and is installed only beside that.
declare module '@jest/expect' {
  interface Matchers<R, T> extends EpicMatchers<T, R> {}
}

// With `injectGlobals: false` there is none, and the test calls `expect.extend(matchers)` itself.
const { expect } = globalThis as { expect?: { extend: (added: object) => void } }
expect?.extend(matchers)
