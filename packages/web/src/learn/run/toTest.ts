import { toMarbles } from './toMarbles.ts'
import type { Lesson, Run, Scenario } from './types.ts'

const json = (value: unknown): string => JSON.stringify(value)

/** An array with an item on each line. */
function list(items: string[], indent = ''): string {
  if (items.length === 0) return '[]'
  return `[\n${items.map((item) => `${indent}  ${item},\n`).join('')}${indent}]`
}

/**
 * A test file that plays the scenario to the recipe, and expects the requests and actions of `run`.
 * Like the recipe, it needs nothing of Epickit's.
 */
export function toTest(lesson: Lesson, scenario: Scenario, run: Run): string {
  const { name } = lesson.slice
  const hasApi = Object.keys(lesson.endpoints).length > 0
  const inputs = lesson.inputs.map(({ action }, index) =>
    json([scenario.inputTimes[index], action]),
  )
  const requests = run.requests.map((it) => json([it.startedAt, it.endpoint, ...it.args]))
  const emitted = run.emitted.map(({ at, action }) => json([at, action]))

  return `// Save this as scenario.test.ts, beside ${name}Epic.ts.
import { configureStore, type Action, type UnknownAction } from '@reduxjs/toolkit'
import { createEpicMiddleware } from 'redux-observable'
import { takeUntil, tap, timer } from 'rxjs'
import { TestScheduler } from 'rxjs/testing'
import { expect, test } from 'vitest'
${lesson.wiring?.importCode ?? ''}import { ${name}Epic } from './${name}Epic'
import { ${name}Slice } from './${name}Slice'

type State = { ${name}: ReturnType<typeof ${name}Slice.reducer> }

test(${json(lesson.title)}, () => {
  const inputs: [ms: number, action: UnknownAction][] = ${list(inputs, '  ')}
  const requests: unknown[] = []
  const emitted: unknown[] = []

  const scheduler = new TestScheduler(() => {})
  scheduler.run((${hasApi ? '{ cold }' : ''}) => {
${hasApi ? apiCode(lesson, run) : ''}    const epics = createEpicMiddleware<Action, Action, State>()
    const reducer = { ${name}: ${name}Slice.reducer }
    const store = configureStore({ reducer, middleware: (defaults) => defaults().concat(epics) })
    epics.run((action$, state$) =>
      ${name}Epic(action$, state$, ${lesson.wiring?.code ?? (hasApi ? '{ api }' : '{}')}).pipe(
        tap((action) => emitted.push([scheduler.now(), action])),
        takeUntil(timer(${lesson.untilMs + 1})),
      ),
    )
    for (const [ms, action] of inputs) scheduler.schedule(() => store.dispatch(action), ms)
  })

  expect(requests).toEqual(${list(requests, '  ')})
  expect(emitted).toEqual(${list(emitted, '  ')})
})
`
}

function apiCode(lesson: Lesson, run: Run): string {
  const responses = run.requests.map((request) => json(toMarbles(request)))
  const functions = Object.keys(lesson.endpoints).map(
    (endpoint) => `      ${endpoint}: (...args: unknown[]) => request('${endpoint}', ...args),`,
  )

  return `    // One for each request, in turn.
    const responses: [marbles: string, values: object, error?: unknown][] = ${list(responses, '    ')}
    function request(...call: unknown[]) {
      requests.push([scheduler.now(), ...call])
      const [marbles, values, error] = responses.shift() ?? ['-', {}]
      return cold(marbles, values as Record<string, never>, error)
    }
    const api = {
${functions.join('\n')}
    }

`
}
