import { audit, simulate } from '@epickit/testing'
import { catchError, EMPTY, map, mergeMap, tap } from 'rxjs'
import { expect, test, vi } from 'vitest'
import { createRootEpic, ofAction } from '../index.ts'

const asked = (id) => ({ type: 'asked', id })
const reducer = (shown = null, { type, id }) => (type === 'shown' ? id : shown)
const broken = (action$) =>
  action$.pipe(
    ofAction('asked'),
    tap(() => JSON.parse('{')),
  )
const racing = (action$, _state$, { api }) =>
  action$.pipe(
    ofAction('asked'),
    mergeMap(({ id }) => api(id).pipe(catchError(() => EMPTY))),
    map((id) => ({ type: 'shown', id })),
  )

test("a child's error fails a run, unless the test gave the root an onError", () => {
  const onError = vi.fn()
  const run = (options) =>
    simulate({ epic: createRootEpic({ broken }, options), reducer, input: [[5, asked(1)]] })

  expect(() => run({})).toThrow('At 5 ms, the epic "broken" threw SyntaxError')
  run({ onError })
  expect(onError).toHaveBeenCalledTimes(1)
})

test.each([
  ['crash', 'broken', createRootEpic({ broken }, { onError() {} })],
  ['race', 'users/racing', createRootEpic({ users: createRootEpic({ racing }) })],
])('an audit finds the %s, and names the epic %s', async (kind, name, epic) => {
  const { findings } = await audit({
    epic,
    reducer,
    dependencies: ({ respond }) => ({ api: (id) => respond(id) }),
    actions: [asked(1), asked(2)],
    runs: 100,
  })

  expect(findings).toMatchObject([
    { kind, epic: name, message: expect.stringContaining(`"${name}"`) },
  ])
})
