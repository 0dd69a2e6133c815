/** What the seal uses of `node:async_hooks`. */
export interface AsyncHooks {
  asyncWrapProviders?: Record<string, number>
  executionAsyncId: () => number
  executionAsyncResource: () => object
  createHook: (callbacks: object) => { enable: () => void; disable: () => void }
  AsyncResource: new (type: string) => { runInAsyncScope: <Result>(code: () => Result) => Result }
}
