import { tagOf } from '@epickit/probe/values/kinds.ts'
import { checkTime } from '@epickit/probe/values/refuse.ts'
import { domException } from '../compat/domException.ts'
import { errorWithFrames } from '../compat/errorWithFrames.ts'
import type { Callable } from '../seal/standIns.ts'
import type { Clock } from './createClock.ts'
import { recordedRandom } from './recordedRandom.ts'
import { seededRandom } from './seededRandom.ts'
import { TimerHandle } from './TimerHandle.ts'

export interface TimeOptions {
  /** What `Date.now()` gives at virtual time 0. Default: 0. */
  startDate?: number | Date
  /** If given, `Math.random` gives the same numbers in every run. */
  randomSeed?: number
  /** Numbers for it to give first, each at about its time, as a recording has them. */
  randomNumbers?: readonly (readonly [ms: number, value: number])[]
}

export interface Drift {
  /** The clocks that the app reads gain a millisecond with each step, which shows what depends on them. */
  drifts?: boolean
}

interface TimerCall {
  args?: unknown[]
  repeats?: boolean
}

/** What the global timers and clocks do in one run. */
export interface Time {
  /** The date at which `elapsed` is 0. */
  origin: number
  /** The date, with any fraction of a millisecond. */
  now: () => number
  elapsed: () => number
  /** The time elapsed when this was first asked of that event. */
  stampOf: (event: object) => number
  random?: () => number
  setTimer: (callback: Callable, delay: unknown, call: TimerCall) => unknown
  requestFrame: (callback: (elapsedMs: number) => unknown) => number
  /** False if the handle is not one of this run's. */
  clearTimer: (handle: unknown) => boolean
  timeoutSignal: (delay: unknown) => AbortSignal
}

/** Well clear of any real timer's number. */
const FIRST_HANDLE = 1e9
const MAX_DELAY_MS = 2 ** 31 - 1
const FRAME_MS = 16

export function createTime(
  clock: Clock,
  { startDate = 0, randomSeed, randomNumbers, drifts }: TimeOptions & Drift,
  hasTouchedPromise: () => boolean,
  nextRecorded?: () => number | undefined,
): Time {
  const elapsed = (): number => clock.scheduler.frame + (drifts ? clock.turn : 0)
  const now = (): number => Number(startDate) + elapsed()
  const handles = new Map<number, TimerHandle>()
  const stamps = new WeakMap<object, number>()
  const givesNumbers = tagOf(globalThis) === 'Window'
  clock.scheduler.now = now

  function start(
    callback: Callable,
    delayMs: number,
    { args = [], repeats }: TimerCall = {},
  ): unknown {
    const isEpics = clock.context.setter === 'epic'
    const mayBeInPromise = hasTouchedPromise()
    const origin = isEpics && (mayBeInPromise || !repeats) ? errorWithFrames(30) : undefined
    const key = FIRST_HANDLE + clock.nextId()

    function fire(): void {
      if (!repeats) handles.delete(key)
      callback.apply(givesNumbers ? globalThis : handle, args)
    }
    const handle = new TimerHandle(key, () =>
      clock.setTimer(fire, delayMs, { repeats, origin, mayBeInPromise, callback }),
    )
    handles.set(key, handle)
    return givesNumbers ? key : handle
  }

  function requestFrame(callback: (elapsedMs: number) => unknown): number {
    return Number(start(() => callback(elapsed()), FRAME_MS - (elapsed() % FRAME_MS)))
  }

  function clearTimer(given: unknown): boolean {
    const key = typeof given === 'string' ? Number(given) : (given as number)
    const handle = given instanceof TimerHandle ? given : handles.get(key)
    if (handle && handles.get(handle.key) === handle) handles.delete(handle.key)
    return handle?.close() !== undefined
  }

  function stampOf(event: object): number {
    if (!stamps.has(event)) stamps.set(event, elapsed())
    return stamps.get(event)!
  }

  // Nobody can clear this timer, so it is not held against the epic.
  function timeoutSignal(delay: unknown): AbortSignal {
    const delayMs = Math.trunc(checkTime("AbortSignal.timeout's delay", Number(delay)))
    const controller = new AbortController()
    function abort(): void {
      const reason = domException('Timed out.', 'TimeoutError')
      // Jest 27's jsdom has signals, but no reasons.
      if (!('reason' in controller.signal)) Object.assign(controller.signal, { reason })
      controller.abort(reason)
    }
    clock.setTimer(abort, delayMs, { setter: 'scenario' })
    return controller.signal
  }

  const recorded = randomNumbers ? recordedRandom(randomNumbers, elapsed) : nextRecorded
  const seeded = seededRandom(randomSeed ?? 0).next
  const random = recorded || randomSeed !== undefined ? () => recorded?.() ?? seeded() : undefined
  return {
    origin: Number(startDate),
    now,
    elapsed,
    stampOf,
    random,
    setTimer: (callback, delay, call) => start(callback, toDelayMs(delay), call),
    requestFrame,
    clearTimer,
    timeoutSignal,
  }
}

/** A fraction is kept, as on RxJS's `TestScheduler`, so that a jittered delay is the one that was asked for. */
function toDelayMs(delay: unknown): number {
  const givenMs = Number(delay) || 0
  // As in Node. `Date` counts whole milliseconds, so code that waits out a deadline needs a whole one.
  if (givenMs > 0 && givenMs < 1) return 1
  // A browser keeps 32 bits of it, so that a timer of 30 days fires at once.
  return Math.max(0, givenMs > MAX_DELAY_MS ? givenMs | 0 : givenMs)
}
