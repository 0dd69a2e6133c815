import { tagOf } from '@epickit/probe/values/kinds.ts'
import { domException } from '../compat/domException.ts'
import { errorWithFrames } from '../compat/errorWithFrames.ts'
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

/** What the global timers and clocks do in one run. */
export interface Time {
  now: () => number
  elapsed: () => number
  random?: () => number
  setTimer: (callback: () => void, delay: unknown, repeats?: boolean) => unknown
  /** False if the handle is not one of this run's. */
  clearTimer: (handle: unknown) => boolean
  timeoutSignal: (delayMs: number) => AbortSignal
}

/** Well clear of any real timer's number. */
const FIRST_HANDLE = 1e9
const MAX_DELAY_MS = 2 ** 31 - 1

export function createTime(
  clock: Clock,
  { startDate = 0, randomSeed, randomNumbers, drifts }: TimeOptions & Drift,
  mayBeInPromise: () => boolean,
  nextRecorded?: () => number | undefined,
): Time {
  const elapsed = (): number => clock.scheduler.frame + (drifts ? clock.steps : 0)
  const now = (): number => Number(startDate) + elapsed()
  const handles = new Map<number, TimerHandle>()
  const givesNumbers = tagOf(globalThis) === 'Window'
  clock.scheduler.now = now

  function setTimer(callback: () => void, delay: unknown, repeats = false): unknown {
    const givenMs = Number(delay) || 0
    // A browser keeps 32 bits of it, so that a timer of 30 days fires at once.
    const delayMs = Math.max(0, givenMs > MAX_DELAY_MS ? givenMs | 0 : givenMs)
    const isEpics = clock.context.setter === 'epic'
    const origin = isEpics && mayBeInPromise() ? errorWithFrames(30) : undefined
    const key = FIRST_HANDLE + clock.nextId()

    function fire(): void {
      if (!repeats) handles.delete(key)
      callback()
    }
    const handle = new TimerHandle(key, () => clock.setTimer(fire, delayMs, { repeats, origin }))
    handles.set(key, handle)
    return givesNumbers ? key : handle
  }

  function clearTimer(given: unknown): boolean {
    const handle = given instanceof TimerHandle ? given : handles.get(given as number)
    if (handle && handles.get(handle.key) === handle) handles.delete(handle.key)
    return handle?.close() !== undefined
  }

  // Nobody can clear this timer, so it is not held against the epic.
  function timeoutSignal(delayMs: number): AbortSignal {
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
  return { now, elapsed, random, setTimer, clearTimer, timeoutSignal }
}
