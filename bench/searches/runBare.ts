import type { Audit } from '@epickit/testing'
import {
  applyMiddleware,
  combineReducers,
  legacy_createStore,
  type Action,
  type Reducer,
} from 'redux'
import { createEpicMiddleware, type Epic } from 'redux-observable'
import { map, takeUntil, timer } from 'rxjs'
import { TestScheduler } from 'rxjs/testing'

/** The inputs of one of a search's runs, and when its last action came. */
export interface Played {
  inputs: [ms: number, action: Action][]
  untilMs: number
}

const REPLY_MS = 20

/** The least that `rxjs/ajax` needs of a browser. */
class BareXhr extends EventTarget {
  status = 200
  response = {}
  upload = new EventTarget()
  private reply?: { unsubscribe: () => void }
  open(): void {}
  setRequestHeader(): void {}
  getAllResponseHeaders = (): string => ''
  abort = (): void => this.reply?.unsubscribe()
  send(): void {
    this.reply = timer(REPLY_MS).subscribe(() => this.dispatchEvent(new Event('load')))
  }
}

/** Plays the same inputs to the same app with none of the kit: a real store on a TestScheduler, and prompt replies. */
export function runBare({ epic, reducer }: Audit, runs: Played[]): void {
  Object.assign(globalThis, { XMLHttpRequest: BareXhr })
  const root =
    typeof reducer === 'function' ? reducer : combineReducers(reducer as Record<string, Reducer>)
  const dependencies = { api: (name: string) => timer(REPLY_MS).pipe(map(() => name)) }

  for (const { inputs, untilMs } of runs) {
    const scheduler = new TestScheduler(() => {})
    scheduler.run(() => {
      const epics = createEpicMiddleware({ dependencies })
      const store = legacy_createStore(root as Reducer, applyMiddleware(epics))
      epics.run((...args) => (epic as Epic)(...args).pipe(takeUntil(timer(untilMs + 1))))
      for (const [ms, action] of inputs) scheduler.schedule(() => store.dispatch(action), ms)
    })
  }
}
