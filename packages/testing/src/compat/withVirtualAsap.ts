import { asapScheduler } from 'rxjs'
import type { TestScheduler } from 'rxjs/testing'

type SetImmediate = (flush: () => void) => () => void

/** Runs `work` with `asapScheduler` on the clock: its microtasks cannot run in a synchronous call. */
export function withVirtualAsap<Result>(
  scheduler: TestScheduler,
  setImmediate: SetImmediate,
  work: () => Result,
): Result {
  return 'createDelegates' in scheduler
    ? onRxjs7(scheduler, setImmediate, work)
    : onRxjs6(setImmediate, work)
}

/**
 * `TestScheduler.run` is the only way in. It also takes over RxJS's timers, with ones that cannot
 * be listed, so it is given delegates that leave those to the globals.
 */
function onRxjs7<Result>(
  scheduler: TestScheduler,
  setImmediate: SetImmediate,
  work: () => Result,
): Result {
  const immediate = { setImmediate, clearImmediate: (clear: () => void) => clear() }
  Object.assign(scheduler, { createDelegates: () => ({ immediate }), createAnimator: () => ({}) })

  return scheduler.run(() => {
    const result = work()
    scheduler.actions.length = 0 // `run` would go on to flush whatever is due after the end.
    return result
  })
}

/** Each new piece of work reads `scheduled`, and asks for a microtask only if it is unset. */
function onRxjs6<Result>(setImmediate: SetImmediate, work: () => Result): Result {
  const asap = asapScheduler as { actions: unknown[]; flush: () => void; scheduled?: unknown }
  const flush = (): void => void (asap.actions.length > 0 && asap.flush())
  const { scheduled } = asap
  Object.defineProperty(asap, 'scheduled', { get: () => setImmediate(flush), set() {} })
  try {
    return work()
  } finally {
    asap.actions.length = 0
    Object.defineProperty(asap, 'scheduled', { value: scheduled, writable: true })
  }
}
