import { StateObservable } from 'redux-observable'
import { NEVER } from 'rxjs'
import { TestScheduler } from 'rxjs/testing'
import { expect, test } from 'vitest'
import { fakeSocket } from './fakeSocket'
import { liveFeedEpic } from './liveFeedEpic'
import { received, started, stopped } from './liveFeedSlice'

const state$ = new StateObservable(NEVER, {})

/** In a marble diagram, each letter and each dash takes a millisecond. */
function expectMarbles(input: string, connections: string[], output: string) {
  const scheduler = new TestScheduler((actual, expected) => expect(actual).toEqual(expected))
  scheduler.run(({ hot, cold, expectObservable }) => {
    const action$ = hot(input, { s: started(), x: stopped() })
    const socket = fakeSocket(() => cold(connections.shift() ?? '-', { m: 'news' }))

    expectObservable(liveFeedEpic(action$, state$, { socket })).toBe(output, {
      m: received('news'),
    })
  })
}

test.each([
  ['it reconnects after a drop', 's', ['m#', 'm'], 'm 500ms m'],
  ['it reconnects after the server closes', 's', ['m|', 'm'], 'm 500ms m'],
  ['the backoff doubles', 's', ['#', '#', '#', 'm'], '3500ms m'],
  ['a message resets the backoff', 's', ['#', '#', 'm#', 'm'], '1500ms m 500ms m'],
  ['a stop during the backoff is the end of it', 's 99ms x', ['#', 'm'], '-'],
  ['a second start keeps the socket', 's-s', ['-m-m', 'mmmm'], '-m-m'],
  ['a stop is not final', 's-x-s', ['-m-m', '-m'], '-m---m'],
])('%s', (_title, input, connections, output) => expectMarbles(input, connections, output))
