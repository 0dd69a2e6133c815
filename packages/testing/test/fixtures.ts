import { ofType } from 'redux-observable'
import { delay, map } from 'rxjs/operators'

export const ping = (payload?) => ({ type: 'ping', payload })
export const pong = (payload?) => ({ type: 'pong', payload })

/** Counts pongs. */
export const reducer = (count = 0, { type }) => (type === 'pong' ? count + 1 : count)

/** Answers each ping 100 ms later. */
export const epic = (action$) =>
  action$.pipe(
    ofType('ping'),
    delay(100),
    map(({ payload }) => pong(payload)),
  )

export function failureOf(work) {
  try {
    work()
  } catch (error) {
    return error
  }
  throw new Error('It did not fail.')
}

/** An indented block as a message. Inline snapshots are written differently by each runner. */
export const text = (block) =>
  block
    .replace(new RegExp(`^${/^\n( *)/.exec(block)![1]}`, 'gm'), '')
    .slice(1)
    .trimEnd()

export const globals = () => [
  ...[
    'setTimeout',
    'setInterval',
    'setImmediate',
    'clearTimeout',
    'clearInterval',
    'clearImmediate',
    'requestAnimationFrame',
    'cancelAnimationFrame',
    'Date',
    'fetch',
    'XMLHttpRequest',
    'WebSocket',
  ].map((name) => Object.getOwnPropertyDescriptor(globalThis, name)),
  Object.getOwnPropertyDescriptor(globalThis.performance ?? {}, 'now'),
  Object.getOwnPropertyDescriptor(globalThis.AbortSignal ?? {}, 'timeout'),
  Object.getOwnPropertyDescriptor(Math, 'random'),
  Object.getOwnPropertyDescriptor(Promise.prototype, 'then'),
]
