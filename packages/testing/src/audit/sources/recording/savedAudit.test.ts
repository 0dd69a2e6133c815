import { applyMiddleware, createStore } from 'redux'
import { createEpicMiddleware } from 'redux-observable'
import { Subject } from 'rxjs'
import { mergeMap, switchMap, takeUntil } from 'rxjs/operators'
import { expect, test } from 'vitest'
import { reducerOf, sending } from '../../../../test/auditing.ts'
import { ping } from '../../../../test/fixtures.ts'
import { audit, expectNoFindings } from '../../../index.ts'
import { createRecorder } from '../../../recorder.ts'

const reducer = reducerOf({}, { pong: (item) => ({ item }) })
const epicWith = (flatten) => sending(flatten, (id, { getItem }) => getItem(id))

/** Each click waits for its reply, as a calm visitor's does. */
async function saveVisit() {
  const recorder = createRecorder()
  const over$ = new Subject<void>()
  const epics = createEpicMiddleware({ dependencies: { getItem: (id) => Promise.resolve({ id }) } })
  const store = createStore(reducer, applyMiddleware(epics))
  const recorded: any = recorder.record(epicWith(mergeMap))
  epics.run((...args) => recorded(...args).pipe(takeUntil(over$)))
  for (const id of ['a', 'b'])
    await new Promise<void>((resolve) => {
      store.subscribe(() => store.getState().item?.id === id && resolve())
      store.dispatch(ping(id))
    })
  const file = recorder.toAudit({ imports: '', runner: 'jest' })
  over$.next()
  return file
}

function run(file, epic) {
  let body
  const scope = { audit, expectNoFindings, epic, reducer, test: (_name, given) => (body = given) }
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- Running the saved text is the point.
  new Function(...Object.keys(scope), file.replace(/^import .*/gm, ''))(...Object.values(scope))
  return body()
}

test('an audit that is saved for Jest fails for a race, and passes once that is mended', async () => {
  const file = await saveVisit()

  await expect(run(file, epicWith(mergeMap))).rejects.toThrow(
    'can land after the reply to getItem("b")',
  )
  await expect(run(file, epicWith(switchMap))).resolves.toBeUndefined()
})
