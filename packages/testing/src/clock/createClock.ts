import { VirtualAction } from 'rxjs'
import { TestScheduler } from 'rxjs/testing'

/** Only the epic's timers count as pending, or as leaked. */
export type Owner = 'epic' | 'scenario'

export interface Timer {
  dueAt: number
  owner: Owner
  delayMs: number
  setAt: number
  /** The type of the last action before the timer was set. */
  after?: string
}

interface TimerOptions {
  repeats?: boolean
  owner?: Owner
  /** Breaks ties: of two timers due together, the one with the lower id fires first. */
  id?: number
}

export interface Clock {
  scheduler: TestScheduler
  /** Recorded on each timer that is set. */
  context: Pick<Timer, 'owner' | 'after'>
  nextId: () => number
  /** Returns a function that clears the timer. */
  setTimer: (callback: () => void, delayMs: number, options?: TimerOptions) => () => void
  /** In the order in which they will fire. */
  timers: () => Timer[]
  /** Fires the next timer if it is due by `untilMs`, and says whether there was one. */
  fireNext: (untilMs: number) => boolean
}

/** Timers on a `TestScheduler` that can be listed, and fired one at a time. */
export function createClock(): Clock {
  const scheduler = new TestScheduler(() => {
    throw new Error('Use expectActions or expectState, not the expectations of the scheduler.')
  })
  const details = new WeakMap<object, Omit<Timer, 'dueAt'>>()
  const context: Clock['context'] = { owner: 'epic' }
  const nextId = (): number => ++scheduler.index

  function setTimer(callback: () => void, delayMs: number, options: TimerOptions = {}): () => void {
    const { repeats = false, owner = context.owner, id = nextId() } = options
    const timer = { owner, delayMs, setAt: scheduler.frame, after: context.after }
    let action = schedule()

    function schedule(): VirtualAction<undefined> {
      const { index } = scheduler
      const next = new VirtualAction<undefined>(scheduler, fire, id)
      scheduler.index = index // The constructor winds it back to the id.
      details.set(next, timer)
      next.schedule(undefined, delayMs)
      return next
    }

    function fire(): void {
      callback()
      if (repeats && !action.closed) action = schedule()
    }

    return () => action.unsubscribe()
  }

  function timers(): Timer[] {
    return scheduler.actions.map((action) => ({
      // An epic that was handed the scheduler puts its work there directly.
      ...(details.get(action) ?? { owner: 'epic', delayMs: action.delay, setAt: 0 }),
      dueAt: action.delay,
    }))
  }

  function fireNext(untilMs: number): boolean {
    const [action] = scheduler.actions
    if (!action || action.delay > untilMs) return false
    scheduler.actions.shift()
    scheduler.frame = action.delay
    const error: unknown = action.execute(action.state, action.delay)
    if (error) throw error as Error
    return true
  }

  return { scheduler, context, nextId, setTimer, timers, fireNext }
}
