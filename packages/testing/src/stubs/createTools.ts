import { Subject, type Observable } from 'rxjs'
import type { TestScheduler } from 'rxjs/testing'
import type { Clock } from '../clock/createClock.ts'
import { parseMarbles, type Marble } from './parseMarbles.ts'
import { play } from './play.ts'

/** How one subscription to `respond` goes. */
export interface Reply {
  afterMs: number
  /** Has an effect only where `respond` was told that it may fail. */
  fails?: boolean
}

export interface RespondOptions {
  /** Lets the reply be an error. */
  mayFail?: boolean
  /** That error. Default: a plain `Error`. */
  error?: unknown
}

type FromMarbles = <Value = string>(
  marbles: string,
  values?: Record<string, Value>,
  error?: unknown,
) => Observable<Value>

/** What a scenario's `dependencies` function is given. */
export interface Tools {
  /** Plays the marbles from each subscription on. */
  cold: FromMarbles
  /** Plays the marbles once, from the start of the run, to whoever is subscribed. */
  hot: FromMarbles
  /** Gives `value` and completes. `explore` varies when; otherwise the scenario's `replies` say. */
  respond: <Value>(value: Value, options?: RespondOptions) => Observable<Value>
  /** For an epic that takes its scheduler as a dependency. */
  scheduler: TestScheduler
}

export function createTools(clock: Clock, nextReply: (mayFail: boolean) => Reply): Tools {
  return {
    scheduler: clock.scheduler,

    cold(marbles, values, error) {
      if (marbles.includes('^')) throw new TypeError(`cold("${marbles}") cannot have a "^".`)
      const parsed = parseMarbles(`cold("${marbles}")`, marbles, values, error)
      return play(clock, () => parsed)
    },

    hot<Value>(marbles: string, values?: Record<string, Value>, error?: unknown) {
      const subject = new Subject<Value>()
      const toCome = parseMarbles(`hot("${marbles}")`, marbles, values, error)
        .map(({ at, notification }) => ({ at: at - clock.scheduler.frame, notification }))
        .filter(({ at }) => at >= 0)
      play(clock, () => toCome).subscribe(subject)
      return subject.asObservable()
    },

    respond<Value>(value: Value, { mayFail = false, error }: RespondOptions = {}) {
      return play(clock, (): Marble<Value>[] => {
        const { afterMs: at, fails } = nextReply(mayFail)
        if (mayFail && fails) {
          return [
            { at, notification: { kind: 'E', error: error ?? new Error('The reply failed.') } },
          ]
        }
        return [
          { at, notification: { kind: 'N', value } },
          { at, notification: { kind: 'C' } },
        ]
      })
    },
  }
}
