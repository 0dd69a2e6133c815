import { Subject, type Observable } from 'rxjs'
import type { TestScheduler } from 'rxjs/testing'
import type { Clock } from '../clock/createClock.ts'
import type { Responders } from './createRespond.ts'
import { parseMarbles } from './parseMarbles.ts'
import { play } from './play.ts'

type FromMarbles = <Value = string>(
  marbles: string,
  values?: Record<string, Value>,
  error?: unknown,
) => Observable<Value>

/** What a scenario's `dependencies` function is given. */
export interface Tools extends Responders {
  /** Plays the marbles from each subscription on. */
  cold: FromMarbles
  /** Plays the marbles once, from the start of the run, to whoever is subscribed. */
  hot: FromMarbles
  /** For an epic that takes its scheduler as a dependency. */
  scheduler: TestScheduler
}

export function createTools(clock: Clock, responders: Responders): Tools {
  return {
    ...responders,
    scheduler: clock.scheduler,

    cold(marbles, values, error) {
      if (marbles.includes('^')) throw new TypeError(`cold("${marbles}") cannot have a "^".`)
      const parsed = parseMarbles(`cold("${marbles}")`, marbles, values, error)
      return play(clock, parsed)
    },

    hot<Value>(marbles: string, values?: Record<string, Value>, error?: unknown) {
      const subject = new Subject<Value>()
      const toCome = parseMarbles(`hot("${marbles}")`, marbles, values, error)
        .map(({ at, notification }) => ({ at: at - clock.scheduler.frame, notification }))
        .filter(({ at }) => at >= 0)
      play(clock, toCome).subscribe(subject)
      return subject.asObservable()
    },
  }
}
