// Whatever queues or recurs, under more inputs than any stack has frames.
import { ofType } from 'redux-observable'
import { map, mergeMap } from 'rxjs'
import { expect, test } from 'vitest'
import { drawRun, expectActions, simulate, simulateAsync } from './index.ts'
import { createRecorder } from './recorder.ts'

const FLOOD = 100_000
const flood = (make) => Array.from({ length: FLOOD }, (_, n) => make(n))
const scenario = {
  epic: (action$, _state$, { api }) =>
    action$.pipe(
      ofType('asked'),
      mergeMap(() => api()),
      map(() => ({ type: 'answered' })),
    ),
  reducer: (count = 0, { type }) => count + Number(type === 'answered'),
  input: flood(() => [0, { type: 'asked' }]),
  maxSteps: 10 * FLOOD,
}

test('a run answers, compares and draws requests that are all out at once', () => {
  const run = simulate({ ...scenario, dependencies: ({ respond }) => ({ api: () => respond(1) }) })

  expectActions(
    run,
    flood(() => [100, { type: 'answered' }]),
  )
  expect(drawRun(run).split('\n')).toHaveLength(FLOOD + 3)
})

test('an asynchronous run settles a promise for each input', async () => {
  const run = await simulateAsync({ ...scenario, dependencies: { api: () => Promise.resolve() } })

  expect(run.state).toBe(FLOOD)
})

test('a recorder keeps every input that it has room for', () => {
  const recorder = createRecorder({ maxEvents: 2 * FLOOD })
  const epic = recorder.record(scenario.epic)
  simulate({ ...scenario, epic, dependencies: { api: () => [1] } })

  expect(recorder.toRecording().input).toHaveLength(FLOOD)
  expect(recorder.toTest({ imports: '' }).match(/"asked"/g)).toHaveLength(FLOOD)
})
