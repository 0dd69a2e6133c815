import { configureStore, Tuple, type Action } from '@reduxjs/toolkit'
import { createEpicMiddleware } from 'redux-observable'
import { catchError, EMPTY, takeUntil, tap, timer } from 'rxjs'
import { TestScheduler } from 'rxjs/testing'
import { createServer } from './createServer.ts'
import type { Lesson, Run, Scenario, Version } from './types.ts'

/** Runs a recipe or its twin in a real store, on a TestScheduler. `toTest` writes the same as a test. */
export function runEpic(lesson: Lesson, { epic }: Version, scenario: Scenario): Run {
  const scheduler = new TestScheduler(() => {})
  const now = (): number => scheduler.now()

  return scheduler.run(({ cold, flush }) => {
    const { api, requests } = createServer(lesson, scenario, { cold, now })
    const run: Run = { requests, emitted: [], steps: [], state: undefined }

    function loggingReducer(before: unknown, action: Action): unknown {
      run.state = lesson.slice.reducer(before, action)
      if (before !== undefined) run.steps.push({ at: now(), action, before, after: run.state })
      return run.state
    }

    const dependencies = lesson.wiring?.dependenciesOf(api) ?? { api }
    const epics = createEpicMiddleware<Action, Action, unknown>()
    const store = configureStore({
      reducer: { [lesson.slice.name]: loggingReducer },
      middleware: () => new Tuple(epics),
      devTools: false,
    })
    epics.run((action$, state$) =>
      epic(action$, state$ as never, dependencies as never).pipe(
        tap({
          next: (action) => run.emitted.push({ at: now(), action }),
          complete: () => (run.end = { at: now(), how: 'completed' }),
          error: () => (run.end = { at: now(), how: 'threw' }),
        }),
        catchError(() => EMPTY),
        takeUntil(timer(lesson.untilMs + 1)),
      ),
    )
    for (const [index, { action }] of lesson.inputs.entries())
      scheduler.schedule(() => store.dispatch(action), scenario.inputTimes[index])

    flush()
    return run
  })
}
