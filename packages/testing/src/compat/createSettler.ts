import { nodeModule } from './nodeModule.ts'

export interface Settler {
  /** Resolves once every microtask has run. */
  settle: () => Promise<unknown>
  close: () => void
}

/** A message waits for every microtask, and no fake-timer library holds it up. */
export function createSettler(): Settler {
  // Jest hides the global one, and apps fill the gap with ones that run on timers.
  const { MessageChannel: Channel } = nodeModule<typeof globalThis>('worker_threads') ?? globalThis
  const { port1, port2 } = new Channel()
  let wake: (value: unknown) => void
  port1.onmessage = (message) => wake(message)
  return {
    settle: () =>
      new Promise((resolve) => {
        wake = resolve
        port2.postMessage(null)
      }),
    close: () => port1.close(),
  }
}
