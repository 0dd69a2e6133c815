import { TestScheduler } from 'rxjs/testing'
import type { Notification } from '../compat/types.ts'

export interface Marble<Value> {
  at: number
  notification: Notification<Value>
}

/** RxJS's own marble syntax, at a millisecond a frame. A letter with no value is refused. */
export function parseMarbles<Value>(
  name: string,
  marbles: string,
  values?: Record<string, Value>,
  error?: unknown,
): Marble<Value>[] {
  const strictValues =
    values &&
    new Proxy(values, {
      get(known, letter: string) {
        if (Object.keys(known).includes(letter)) return known[letter]
        const letters = Object.keys(known).join(', ') || 'none'
        throw new TypeError(
          `The marble "${letter}" in ${name} has no value. The values are: ${letters}.`,
        )
      },
    })
  return TestScheduler.parseMarbles
    .call({ frameTimeFactor: 1 }, marbles, strictValues, error, false, true)
    .map(({ frame, notification }) => ({ at: frame, notification }))
}
