import { createAction } from '@reduxjs/toolkit'
import type { Run } from '@epickit/testing'

export const loggedOut = createAction('loggedOut')

/** With this, every backoff is exactly its ceiling: 1 s, 2 s, 4 s and so on. */
export const noJitter = { random: () => 1 }

export const httpError = (status: number, fields = {}) =>
  Object.assign(new Error(`HTTP ${status}`), { status, ...fields })

/** Gives its arguments one by one, and repeats the last. */
export function inTurn<Value>(...values: Value[]) {
  return () => (values.length > 1 ? values.shift()! : values[0]!)
}

/** Each request as `[start, end, outcome]`. */
export const requests = (run: Run, name = 'api') =>
  run.callsTo(name).map(({ startedAt, endedAt, outcome }) => [startedAt, endedAt, outcome])

export const starts = (run: Run, name = 'api') =>
  run.callsTo(name).map(({ startedAt }) => startedAt)
