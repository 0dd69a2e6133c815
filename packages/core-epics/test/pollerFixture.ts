import { simulate } from '@epickit/testing'
import { createPoller } from '../src/index.ts'
import { httpError, inTurn, noJitter } from './fixtures.ts'

export const makePoller = (options = {}) =>
  createPoller({
    name: 'poll',
    fetch: (arg, { dependencies }: any) => dependencies.api(arg),
    intervalMs: 1000,
    ...options,
  })

/** The server answers in 100 ms with the count of requests so far, unless `replies` says otherwise. */
export function runPoller(
  input,
  {
    options,
    replies = ['100ms r'],
    error = httpError(503),
    signals = {},
    toRoot = (reducers) => reducers,
    value = (count) => count,
    ...scenario
  }: any = {},
) {
  const poller = makePoller(options)
  const marbles = inTurn(...replies)
  let count = 0
  const run = simulate<any>({
    epic: poller.epic,
    reducer: toRoot({ poll: poller.reducer }),
    dependencies: ({ cold, hot }) => ({
      api: () => cold(marbles(), { r: value(++count) }, error),
      environment: {
        ...noJitter,
        ...Object.fromEntries(
          Object.entries(signals).map(([name, signal]) => [
            name,
            typeof signal === 'string' ? hot(signal, { t: true, f: false }) : signal,
          ]),
        ),
      },
    }),
    input,
    ...scenario,
  })
  return { ...run, poll: (key?, state = run.state) => poller.selectors.selectPoll(state, key) }
}
