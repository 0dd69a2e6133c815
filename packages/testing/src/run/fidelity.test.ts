import fc from 'fast-check'
import { applyMiddleware, createStore } from 'redux'
import { combineEpics, createEpicMiddleware, ofType } from 'redux-observable'
import * as rx from 'rxjs'
import { afterEach, expect, test, vi } from 'vitest'
import { simulate, simulateAsync } from '../index.ts'

const UNTIL_MS = 200
const type = fc.constantFrom('a', 'b', 'c')
// Few times, so that ties are common. None is 0, which fake timers, like Node, turn into 1 ms.
const ms = fc.constantFrom(1, 9, 10, 20, 30)

const steps = {
  atOnce: () => rx.identity,
  twice: () => rx.mergeMap((value) => [value, value]),
  delay: rx.delay,
  debounce: rx.debounceTime,
  throttle: rx.throttleTime,
  audit: rx.auditTime,
  poll: (wait) => rx.switchMap(() => rx.interval(wait)),
  queue: (wait) => rx.concatMap(() => rx.timer(wait)),
  exhaust: (wait) => rx.exhaustMap(() => rx.timer(wait)),
}
const promiseSteps = {
  promise: () => rx.mergeMap((value) => Promise.resolve(value)),
  sleep: (wait) => rx.switchMap(() => new Promise((resolve) => setTimeout(resolve, wait))),
}
const sources = {
  action: (action$, _state$, on) => action$.pipe(ofType(on)),
  state: (_action$, state$) => state$.pipe(rx.filter((count) => count % 3 === 0)),
  startUp: () => rx.of(null),
}

const scenarios = (stepsByName) =>
  fc.record({
    epics: fc.array(
      fc.record({
        source: fc.constantFrom(...Object.keys(sources)),
        on: type,
        step: fc.constantFrom(...Object.keys(stepsByName)),
        ms,
        emits: type,
      }),
      { minLength: 1, maxLength: 4 },
    ),
    input: fc.array(
      fc.tuple(
        fc.constantFrom(0, 1, 10, 20, 30, 40),
        type.map((name) => ({ type: name })),
      ),
      { maxLength: 6 },
    ),
  })

/** An epic and a reducer that write down all they see, and when. */
function build(epics) {
  const seen = []
  const note = (who) => (what) => seen.push([Date.now(), who, what])
  const reducer = (count = 0, action) => {
    if (!action.type.startsWith('@@')) note('reducer')(action)
    return count + 1
  }
  const probe = (action$, state$) =>
    rx
      .merge(action$.pipe(rx.tap(note('action$'))), state$.pipe(rx.tap(note('state$'))))
      .pipe(rx.ignoreElements())
  const parts = epics.map(
    ({ source, on, step, ms: wait, emits }, index) =>
      (action$, state$) =>
        sources[source](action$, state$, on).pipe(
          { ...steps, ...promiseSteps }[step](wait),
          rx.take(5),
          rx.map(() => ({ type: emits, index, saw: state$.value })),
        ),
  )
  return { seen, reducer, epic: combineEpics(...parts, probe) }
}

async function onRealStore({ epics, input }) {
  vi.useFakeTimers({ now: 0 })
  const { seen, reducer, epic } = build(epics)
  const middleware = createEpicMiddleware()
  const store = createStore(reducer, applyMiddleware(middleware))
  middleware.run(epic)
  for (const [at, action] of input) setTimeout(() => store.dispatch(action), at)
  await vi.advanceTimersByTimeAsync(UNTIL_MS)
  vi.useRealTimers()
  return seen
}

afterEach(() => void vi.useRealTimers())

test.each([
  ['simulate', simulate, steps],
  ['simulateAsync', simulateAsync, { ...steps, ...promiseSteps }],
])(
  '%s orders actions and states as a real store does on fake timers',
  async (_name, run, stepsByName) => {
    const property = fc.asyncProperty(scenarios(stepsByName), async (scenario) => {
      const { seen, reducer, epic } = build(scenario.epics)
      await run({ epic, reducer, input: scenario.input, untilMs: UNTIL_MS })

      expect(seen).toEqual(await onRealStore(scenario))
    })
    await fc.assert(property, { seed: 4, numRuns: 300 })
  },
)
