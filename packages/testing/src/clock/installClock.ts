import { domException } from '../compat/domException.ts'
import { errorWithFrames } from '../compat/errorWithFrames.ts'
import type { Clock } from './createClock.ts'
import { replaceProperty, restoreAll } from './replaceProperty.ts'
import { seededRandom } from './seededRandom.ts'

export interface WorldOptions {
  /** What `Date.now()` gives at virtual time 0. Default: 0. */
  startDate?: number | Date
  /** If given, `Math.random` gives the same numbers in every run. */
  randomSeed?: number
}

export interface Drift {
  /** The clocks that the app reads gain a millisecond with each step, which shows what depends on them. */
  drifts?: boolean
}

type Callback = (...args: unknown[]) => void

const FRAME_MS = 16
/** Handles convert to numbers, as Node's do. These are well clear of any real timer's. */
const FIRST_HANDLE = 1e9

/**
 * Puts the global timers and clocks on `clock`, and with them every RxJS scheduler that uses them.
 * Returns a function that restores the globals.
 */
export function installClock(
  clock: Clock,
  { startDate = 0, randomSeed, drifts }: WorldOptions & Drift,
  mayBeInPromise?: () => boolean,
): () => void {
  const elapsed = (): number => clock.scheduler.frame + (drifts ? clock.steps : 0)
  const now = (): number => Number(startDate) + elapsed()
  const clearers = new Map<number, () => void>()

  function start(callback: Callback, delay: unknown, args: unknown[], repeats = false): object {
    const id = clock.nextId()
    const fire = (): void => {
      if (!repeats) clearers.delete(FIRST_HANDLE + id)
      callback(...args)
    }
    const delayMs = Math.max(0, Number(delay) || 0)
    const origin =
      clock.context.owner === 'epic' && mayBeInPromise?.() ? errorWithFrames(30) : undefined
    clearers.set(FIRST_HANDLE + id, clock.setTimer(fire, delayMs, { repeats, id, origin }))
    return new Handle(FIRST_HANDLE + id)
  }

  const clearOr = (clearReal?: (handle: never) => void) => (handle: unknown) => {
    const key = handle instanceof Handle ? handle.key : (handle as number)
    clearers.get(key)?.()
    if (!clearers.delete(key) && !(handle instanceof Handle)) clearReal?.(handle as never)
  }

  const globals = {
    setTimeout: (callback: Callback, delay?: number, ...args: unknown[]) =>
      start(callback, delay, args),
    setInterval: (callback: Callback, delay?: number, ...args: unknown[]) =>
      start(callback, delay, args, true),
    setImmediate: (callback: Callback, ...args: unknown[]) => start(callback, 0, args),
    requestAnimationFrame: (callback: Callback) =>
      start(() => callback(elapsed()), FRAME_MS - (elapsed() % FRAME_MS), []),
    clearTimeout: clearOr(clearTimeout),
    clearInterval: clearOr(clearInterval),
    clearImmediate: clearOr(globalThis.clearImmediate),
    cancelAnimationFrame: clearOr(globalThis.cancelAnimationFrame),
    Date: dateAt(now),
  }
  const restorers = [
    ...Object.entries(globals).map(([name, value]) => replaceProperty(globalThis, name, value)),
    replaceProperty(clock.scheduler, 'now', now),
    // Jest 27 lacks these two.
    replaceProperty(globalThis.performance ?? {}, 'now', elapsed),
    replaceProperty(globalThis.AbortSignal ?? {}, 'timeout', (delayMs: number) =>
      timeoutSignal(clock, delayMs),
    ),
  ]
  if (randomSeed !== undefined)
    restorers.push(replaceProperty(Math, 'random', seededRandom(randomSeed).next))
  return restoreAll(restorers)
}

class Handle {
  constructor(readonly key: number) {}
  ref(): this {
    return this
  }
  unref(): this {
    return this
  }
  valueOf(): number {
    return this.key
  }
}

function dateAt(now: () => number): DateConstructor {
  return new Proxy(Date, {
    get: (real, key) => (key === 'now' ? now : (Reflect.get(real, key) as unknown)),
    apply: (real) => new real(now()).toString(),
    construct: (real, args, subclass) =>
      Reflect.construct(real, args.length > 0 ? args : [now()], subclass) as Date,
  })
}

// Nobody can clear this timer, so it is not held against the epic.
function timeoutSignal(clock: Clock, delayMs: number): AbortSignal {
  const controller = new AbortController()
  function abort(): void {
    const reason = domException('Timed out.', 'TimeoutError')
    // Jest 27's jsdom has signals, but no reasons.
    if (!('reason' in controller.signal)) Object.assign(controller.signal, { reason })
    controller.abort(reason)
  }
  clock.setTimer(abort, delayMs, { owner: 'scenario' })
  return controller.signal
}
