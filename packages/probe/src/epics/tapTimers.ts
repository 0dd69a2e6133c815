import type { Cause, Causes } from './createCauses.ts'
import { patch } from '../wire/patch.ts'
import type { WaitEvent } from './events.ts'

interface Options {
  causes: Causes
  now: () => number
  onEvent: (event: WaitEvent) => void
}

type SetInterval = (callback: unknown, delayMs?: number, ...args: unknown[]) => unknown

/**
 * Carries an epic's identity across its timers, and reports them as waits. RxJS sets all of its
 * timers with `setInterval`, so `setTimeout` is left alone. Returns functions that undo it.
 */
export function tapTimers({ causes, now, onEvent }: Options): (() => void)[] {
  const timers = new Map<unknown, { wait?: WaitEvent }>()
  const scope = globalThis as { setInterval: SetInterval; clearInterval: (id: never) => void }

  function begin(cause: Cause, delayMs: number): WaitEvent | undefined {
    const { thread, prompt, request, isNewState, isInDependency } = cause
    if (isInDependency || delayMs <= 0) return undefined
    const after = prompt?.action
    const wait: WaitEvent = {
      kind: 'wait',
      at: now(),
      delayMs,
      after,
      isNewState,
      request,
      ...thread,
    }
    onEvent(wait)
    return wait
  }

  const tapSet =
    (set: SetInterval): SetInterval =>
    (callback, delayMs, ...args) => {
      const cause = causes.likely()
      if (!cause.thread || typeof callback !== 'function') return set(callback, delayMs, ...args)

      const later: Cause = { thread: cause.thread, isInDependency: cause.isInDependency }
      const timer = { wait: begin(cause, delayMs ?? 0) }
      function fire(this: unknown, ...given: unknown[]): void {
        const ended = timer.wait
        if (ended) ended.endedAt = now()
        timer.wait = undefined
        causes.run(later, () => void Reflect.apply(callback as () => void, this, given))
        if (!timers.has(id)) return
        timer.wait = begin(later, delayMs ?? 0)
        for (const wait of [ended, timer.wait]) if (wait) wait.repeats = true
      }
      const id = set(fire, delayMs, ...args)
      timers.set(id, timer)
      return id
    }

  const tapClear = (clear: (id: never) => void) => (id: never) => {
    const wait = timers.get(id)?.wait
    if (wait) Object.assign(wait, { endedAt: now(), wasCancelled: true })
    timers.delete(id)
    clear(id)
  }

  return [patch(scope, 'setInterval', tapSet), patch(scope, 'clearInterval', tapClear)]
}
