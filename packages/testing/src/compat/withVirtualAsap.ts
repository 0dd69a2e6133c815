import { asapScheduler } from 'rxjs'
import type { Clock } from '../clock/createClock.ts'

/** Below every timer's id, so that asap work runs before any other work of its instant. */
const AHEAD_OF_TIMERS = -1e15

type SetImmediate = (flush: () => void) => () => void

/** Runs `work` with `asapScheduler` on the clock: its microtasks cannot run in a synchronous call. */
export function withVirtualAsap<Result>(clock: Clock, work: () => Result): Result {
  const setImmediate: SetImmediate = (flush) =>
    clock.setTimer(flush, 0, { id: AHEAD_OF_TIMERS + clock.nextId() })
  return 'createDelegates' in clock.scheduler
    ? onRxjs7(clock, setImmediate, work)
    : onRxjs6(setImmediate, work)
}

/**
 * `TestScheduler.run` is the only way in. It also takes over RxJS's timers, with ones that cannot
 * be listed, so it is given delegates that leave those to the globals.
 */
function onRxjs7<Result>(
  { scheduler }: Clock,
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
