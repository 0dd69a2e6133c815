import type { KnownEpic } from '@epickit/probe/epics/createRoster.ts'
import { TestScheduler } from 'rxjs/testing'

/** Only the epic's timers count as pending, or as leaked. */
type Setter = 'epic' | 'scenario'

/** On whose behalf code is running. It is carried across timers, replies and promises. */
export interface Cause {
  /** The index of the input that led here, or -1 for the start. */
  input: number
  /** Known only where the epics are traced. */
  epic?: KnownEpic
  /** Which of the pipes that the epic made at its start. */
  branch?: number
  /** Whether the epic was told of a new state, and not of an action. */
  isFromState?: boolean
}

export interface Timer {
  cause: Cause
  dueAt: number
  setter: Setter
  delayMs: number
  setAt: number
  /** The type of the last action before the timer was set. */
  after?: string
  repeats?: boolean
  /** Where it was set. That is dear to take, so most repeating timers, such as RxJS's, have none. */
  origin?: Error
  /** Whether the run had touched a promise in the turn that set it. */
  mayBeInPromise?: boolean
  /** The function that was given to `setTimeout` or the like. */
  callback?: () => unknown
}

export interface LoggedTimer extends Omit<Timer, 'dueAt'> {
  /** The turn in which it was set. */
  setIn: number
  hasFired?: boolean
}

interface TimerOptions extends Partial<
  Pick<Timer, 'setter' | 'repeats' | 'origin' | 'mayBeInPromise' | 'callback'>
> {
  /** Breaks ties: of two timers due together, the one with the lower id fires first. */
  id?: number
}

export interface Clock {
  scheduler: TestScheduler
  /** Recorded on each timer that is set. */
  context: Pick<Timer, 'setter' | 'after' | 'cause'>
  /** How many timers have fired. What one sets off, promises included, is one turn. */
  readonly turn: number
  /** If it is given a list, each of the epic's timers is added to it. */
  timerLog?: LoggedTimer[]
  /** Runs `work`, with the timers that it sets belonging to `setter`. */
  as: <Result>(setter: Setter, work: () => Result) => Result
  nextId: () => number
  /** Returns a function that clears the timer. */
  setTimer: (callback: () => void, delayMs: number, options?: TimerOptions) => () => void
  /** Sets a timer that fires before any other work of its instant, as a microtask would. */
  setMicrotask: (callback: () => void) => () => void
  /** The epic's timers, in the order in which they will fire. */
  epicTimers: () => Timer[]
  /** Takes a timer off the clock, and gives a function that fires it out of its turn. */
  takeTimer: (isWanted: (timer: LoggedTimer) => boolean) => (() => void) | undefined
  /** Fires the next timer if it is due by `untilMs`, and says whether there was one. */
  fireNext: (untilMs: number) => boolean
}

/** As much of RxJS's `VirtualAction` as the scheduler's queue needs, at a fraction of its cost. */
interface Queued {
  /** The time at which it is due. */
  delay: number
  index: number
  state?: unknown
  /** Returns what the work threw. */
  execute: (state: unknown, delay: number) => unknown
  /** Absent if an epic that was handed the scheduler put its work there directly. */
  timer?: LoggedTimer
}

/** Below every timer's id. */
const AHEAD_OF_TIMERS = -1e15

/** Timers on a `TestScheduler` that can be listed, and fired one at a time. */
export function createClock(): Clock {
  const scheduler = new TestScheduler(() => {
    throw new Error('Use expectActions or expectState, not the expectations of the scheduler.')
  })
  const queue = scheduler.actions as unknown as Queued[]
  const context: Clock['context'] = { setter: 'epic', cause: { input: -1 } }
  const nextId = (): number => ++scheduler.index

  function as<Result>(setter: Setter, work: () => Result): Result {
    const outer = context.setter
    context.setter = setter
    try {
      return work()
    } finally {
      context.setter = outer
    }
  }

  function setTimer(callback: () => void, delayMs: number, options: TimerOptions = {}): () => void {
    const { setter = context.setter, id = nextId(), origin, mayBeInPromise } = options
    let { repeats = false } = options
    const { after, cause } = context
    const timer: LoggedTimer = {
      setter,
      delayMs,
      setAt: scheduler.frame,
      setIn: clock.turn,
      after,
      cause,
      repeats,
      origin,
      mayBeInPromise,
      callback: options.callback,
    }
    const entry: Queued = {
      delay: scheduler.frame,
      index: id,
      timer,
      execute() {
        timer.hasFired = true
        context.cause = cause
        callback()
        if (repeats) enqueue(entry, delayMs)
      },
    }
    enqueue(entry, delayMs)
    if (setter === 'epic') clock.timerLog?.push(timer)

    return () => {
      repeats = false
      const place = placeOf(entry)
      if (queue[place] === entry) queue.splice(place, 1)
    }
  }

  function enqueue(entry: Queued, delayMs: number): void {
    if (delayMs === Infinity) return
    entry.delay += delayMs
    queue.splice(placeOf(entry), 0, entry)
  }

  /** Where it is in the queue, or would go. */
  function placeOf(entry: Queued): number {
    let [low, high] = [0, queue.length]
    while (low < high) {
      const middle = (low + high) >>> 1
      if (isBefore(queue[middle]!, entry)) low = middle + 1
      else high = middle
    }
    return low
  }

  function epicTimers(): Timer[] {
    return queue
      .filter(({ timer }) => timer?.setter !== 'scenario')
      .map(({ timer, delay }) => ({
        setter: 'epic',
        delayMs: delay,
        setAt: 0,
        cause: { input: -1 },
        ...timer,
        dueAt: delay,
      }))
  }

  function takeTimer(isWanted: (timer: LoggedTimer) => boolean): (() => void) | undefined {
    const place = queue.findIndex(({ timer }) => timer && isWanted(timer))
    if (place < 0) return undefined
    const entry = queue.splice(place, 1)[0]!
    return () => void entry.execute(entry.state, entry.delay)
  }

  function fireNext(untilMs: number): boolean {
    const entry = queue[0]
    if (!entry || entry.delay > untilMs) return false
    queue.shift()
    clock.turn++
    scheduler.frame = entry.delay
    const error = entry.execute(entry.state, entry.delay)
    if (error) throw error as Error
    return true
  }

  const clock: Clock & { turn: number } = {
    scheduler,
    context,
    turn: 0,
    as,
    nextId,
    setTimer,
    setMicrotask: (callback: () => void) =>
      setTimer(callback, 0, { id: AHEAD_OF_TIMERS + nextId() }),
    epicTimers,
    takeTimer,
    fireNext,
  }
  return clock
}

function isBefore(a: Queued, b: Queued): boolean {
  return a.delay === b.delay ? a.index < b.index : a.delay < b.delay
}
