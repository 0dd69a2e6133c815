import { nodeGlobal, nodeModule, realNow } from '../compat/nodeModule.ts'

/** How a run waits in real time. No fake-timer library holds any of it up. */
export interface Settler {
  /** Resolves once every microtask has run. */
  settle: () => Promise<unknown>
  /** Resolves to whether `isDone` came true in time. */
  until: (isDone: () => boolean, limitMs: number) => Promise<boolean>
  close: () => void
}

/** Node takes a thousand messages from one port before it gives anything else a turn. */
const MAX_TURN_MS = 20

export function createSettler(): Settler {
  // Jest hides the global one, and apps fill the gap with ones that run on timers.
  const { MessageChannel: Channel } = nodeModule<typeof globalThis>('worker_threads') ?? globalThis
  let wake: (value: unknown) => void
  let channel = open()

  function open(): MessageChannel & { openedAt: number } {
    const { port1, port2 } = new Channel()
    port1.onmessage = (message) => wake(message)
    return { port1, port2, openedAt: realNow() }
  }

  function settle(): Promise<unknown> {
    if (realNow() - channel.openedAt > MAX_TURN_MS) {
      channel.port1.close()
      channel = open()
    }
    return new Promise((resolve) => {
      wake = resolve
      channel.port2.postMessage(null)
    })
  }

  async function until(isDone: () => boolean, limitMs: number): Promise<boolean> {
    const endMs = realNow() + limitMs
    while (!isDone() && realNow() < endMs) {
      const pause = (nodeGlobal() ?? globalThis).AbortSignal.timeout(1)
      await new Promise((resolve) => pause.addEventListener('abort', resolve))
      await settle()
    }
    return isDone()
  }

  return { settle, until, close: () => channel.port1.close() }
}
