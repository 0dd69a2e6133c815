import { applyMiddleware, createStore } from 'redux'
import { createEpicMiddleware } from 'redux-observable'
import { Subject } from 'rxjs'
import { takeUntil } from 'rxjs/operators'
import { transformWithOxc } from 'vite'
import { expect, vi } from 'vitest'
import * as testing from '../src/index.ts'
import { createRecorder } from '../src/recorder.ts'

/**
 * Runs a real store on fake timers, as an app would run. In the script, a number lets that long pass,
 * and a function is given the recorder and the store. `serve` answers `fetch` after 100 ms.
 */
export async function recordApp(script, app) {
  const { epic, reducer, dependencies, options, before = [], serve, imports = '' } = app
  if (serve) vi.stubGlobal('fetch', fetchFrom(serve))
  const recorder = createRecorder(options)
  const events = []
  const over$ = new Subject<void>()
  recorder.event$.subscribe((event) =>
    events.push(event.kind === 'call' ? event.call.outcome : event),
  )
  const middleware = createEpicMiddleware({ dependencies })
  const store = createStore(reducer, applyMiddleware(...before, middleware))
  middleware.run((...args) =>
    recorder
      .record(epic)(...args)
      .pipe(takeUntil(over$)),
  )
  for (const step of script) {
    if (typeof step === 'number') await vi.advanceTimersByTimeAsync(step)
    else if (typeof step === 'function') step(recorder, store)
    else store.dispatch(step)
  }
  const saved = { file: recorder.toTest({ imports }), recording: recorder.toRecording() }
  over$.next()
  if (serve) vi.unstubAllGlobals()
  return { recorder, events, store, ...saved }
}

const fetchFrom =
  (serve) =>
  (url, { method = 'GET', body, signal }: any = {}) =>
    new Promise((resolve, reject) => {
      const answer = serve(`${method} ${url}`, body && JSON.parse(body))
      signal?.addEventListener('abort', () => reject(new Error('Aborted')))
      setTimeout(() => resolve(new Response(JSON.stringify(answer ?? {}))), 100)
    })

/** Runs a saved file's test, with `imported` in place of what it imports from the app. */
export async function runSaved(file, imported) {
  const { code } = await transformWithOxc(file, 'saved.test.ts')
  let body
  const scope = { ...testing, expect, test: (_name, given) => (body = given), ...imported }
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- Running the saved text is the point.
  new Function(...Object.keys(scope), code.replace(/^import .*/gm, ''))(...Object.values(scope))
  await body()
  return 'passed'
}
