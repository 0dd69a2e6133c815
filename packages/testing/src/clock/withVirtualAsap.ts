import type { Clock } from './createClock.ts'

/** Below every timer's id, so that asap work runs before any other work of its instant. */
const AHEAD_OF_TIMERS = -1e15

/**
 * Runs `work` with `asapScheduler` on the clock, since its microtasks cannot run inside a
 * synchronous call. `TestScheduler.run` is the only way in. It also takes over RxJS's timers, with
 * ones that cannot be listed, so it is given delegates that leave those to the globals.
 */
export function withVirtualAsap<Result>(clock: Clock, work: () => Result): Result {
  const { scheduler } = clock
  const immediate = {
    setImmediate: (flush: () => void) =>
      clock.setTimer(flush, 0, { id: AHEAD_OF_TIMERS + clock.nextId() }),
    clearImmediate: (clear: () => void) => clear(),
  }
  Object.assign(scheduler, { createDelegates: () => ({ immediate }), createAnimator: () => ({}) })

  return scheduler.run(() => {
    const result = work()
    scheduler.actions.length = 0 // `run` would go on to flush whatever is due after the end.
    return result
  })
}
