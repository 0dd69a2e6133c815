import { nodeModule } from './nodeModule.ts'

interface Callbacks {
  init?: (id: number, type: string, triggerId: number) => void
  promiseResolve?: () => void
  before?: (id: number) => void
  after?: (id: number) => void
}

interface Hook {
  enable: () => Hook
  disable: () => void
}

interface AsyncHooks {
  executionAsyncId: () => number
  createHook: (callbacks: Callbacks) => Hook
}

export const asyncHooks = (): AsyncHooks | undefined => nodeModule('async_hooks')

const listeners = new Set<Callbacks>()
let hook: Hook | undefined

/**
 * Listens to Node's asynchronous work until the result is called. All listeners share one hook,
 * which is dear to turn on, so an idle listener around many runs makes each of them cheaper.
 */
export function listen(callbacks: Callbacks): () => void {
  listeners.add(callbacks)
  hook ??= asyncHooks()
    ?.createHook({
      init: (...args) => listeners.forEach(({ init }) => init?.(...args)),
      promiseResolve: () => listeners.forEach(({ promiseResolve }) => promiseResolve?.()),
      before: (id) => listeners.forEach(({ before }) => before?.(id)),
      after: (id) => listeners.forEach(({ after }) => after?.(id)),
    })
    .enable()

  return () => {
    listeners.delete(callbacks)
    if (listeners.size === 0) hook = void hook?.disable()
  }
}
