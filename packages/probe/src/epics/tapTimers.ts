import type { Cause, Causes } from './createCauses.ts'
import { patch } from '../wire/patch.ts'
import type { WaitEvent } from './events.ts'

interface Options {
  causes: Causes
  now: () => number
  onEvent: (event: WaitEvent) => void
}

type SetTimer = (callback: unknown, delayMs?: number, ...args: unknown[]) => unknown

/**
 * Carries an epic's identity across its timers. RxJS sets all of its own with `setInterval`, and those
 * are reported as waits. Returns functions that undo it.
 */
export function tapTimers({ causes, now, onEvent }: Options): (() => void)[] {
  const timers = new Map<unknown, { wait?: WaitEvent }>()
  const scope = globalThis as {
    setTimeout: SetTimer
    setInterval: SetTimer
    clearInterval: (id: never) => void
  }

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
    (set: SetTimer): SetTimer =>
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

  const tapTimeout =
    (set: SetTimer): SetTimer =>
    (callback, ...rest) => {
      const { thread, isInDependency } = causes.current ?? {}
      if (!thread || typeof callback !== 'function') return set(callback, ...rest)
      return set(
        function (this: unknown, ...given: unknown[]): void {
          causes.run({ thread, isInDependency }, () => void Reflect.apply(callback, this, given))
        },
        ...rest,
      )
    }

  const tapClear = (clear: (id: never) => void) => (id: never) => {
    const wait = timers.get(id)?.wait
    if (wait) Object.assign(wait, { endedAt: now(), wasCancelled: true })
    timers.delete(id)
    clear(id)
  }

  return [
    patch(scope, 'setTimeout', tapTimeout),
    patch(scope, 'setInterval', tapSet),
    patch(scope, 'clearInterval', tapClear),
  ]
}
