import { createCapture } from '@epickit/probe/recording/createCapture.ts'
import { applyMiddleware, legacy_createStore } from 'redux'
import { createEpicMiddleware } from 'redux-observable'
import { takeUntil, Subject } from 'rxjs'
import { onTestFinished, vi } from 'vitest'
import { createHistory } from '../src/createHistory.ts'
import { createLab } from '../src/lab/createLab.ts'
import { toMarks } from '../src/timeline/toMarks.ts'

/** Runs a watched epic in a real store on fake timers, as a page would, and reads its timeline. */
export function watchStore(epic, { dependencies = {}, reducer = (n = 0) => n + 1 }: any = {}) {
  vi.useFakeTimers()
  const history = createHistory()
  const capture = createCapture({ onEvent: history.add, onStart: history.clear })
  const lab = createLab({ capture, history, extras: {} })
  const middleware = createEpicMiddleware({ dependencies })
  const store = legacy_createStore(reducer, applyMiddleware(middleware))
  const finished$ = new Subject<void>()
  middleware.run((...args) =>
    capture
      .watch(epic)(...args)
      .pipe(takeUntil(finished$)),
  )
  onTestFinished(() => {
    finished$.next()
    vi.useRealTimers()
    vi.unstubAllGlobals()
  })

  const marks = () => toMarks(lab.read())
  return {
    lab,
    marks,
    /** Numbers are milliseconds to let pass, and the rest are actions. */
    play: async (...script) => {
      for (const step of script) {
        if (typeof step === 'number') await vi.advanceTimersByTimeAsync(step)
        else store.dispatch(step)
      }
    },
    titles: () => marks().map(({ lane, title }) => `${lane} | ${title}`),
  }
}

/** A `fetch` whose every answer takes 100 ms, and names the URL that was asked for. */
export function stubFetch(status = 200) {
  const fetch = vi.fn(
    (url, { signal }: any = {}) =>
      new Promise((resolve, reject) => {
        if (signal?.aborted) reject(new Error('Aborted'))
        signal?.addEventListener('abort', () => reject(new Error('Aborted')))
        setTimeout(() => resolve(Response.json({ url }, { status })), 100)
      }),
  )
  vi.stubGlobal('fetch', fetch)
  return fetch
}
