import { nodeGlobal } from '../compat/nodeModule.ts'

/** The asynchronous resources through which a run's code could still be called. */
export interface OpenResources {
  add: (id: number, type: string, resource: object) => void
  /** A resource is calling back, or a promise has been resolved. */
  onProgress: (id: number) => void
  /** Lets the garbage collector have them. Most close before this, and so cost it nothing. */
  weaken: () => void
  isEmpty: () => boolean
}

const CALLS_BACK_ONCE = new Set(['PROMISE', 'Microtask', 'TickObject', 'Immediate'])

/**
 * Any other resource, and a promise that nothing will ever settle, is open until it is collected.
 * `onEmpty` is called each time the last one closes.
 */
export function createOpenResources(onEmpty: () => void): OpenResources {
  const open = new Map<number, { callsBackOnce: boolean }>()
  const stronglyHeld = new Map<number, object>()
  const collector = new (nodeGlobal()!.FinalizationRegistry)(close)

  function close(id: number): void {
    stronglyHeld.delete(id)
    if (open.delete(id) && open.size === 0) onEmpty()
  }

  return {
    add(id, type, resource) {
      open.set(id, { callsBackOnce: CALLS_BACK_ONCE.has(type) })
      stronglyHeld.set(id, resource)
    },
    onProgress(id) {
      if (open.get(id)?.callsBackOnce) close(id)
    },
    weaken() {
      for (const [id, resource] of stronglyHeld) collector.register(resource, id)
      stronglyHeld.clear()
    },
    isEmpty: () => open.size === 0,
  }
}
