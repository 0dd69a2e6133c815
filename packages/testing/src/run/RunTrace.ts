import type { Call } from '@epickit/probe/calls/Call.ts'
import type { KnownEpic } from '@epickit/probe/epics/createRoster.ts'
import type { Cause, LoggedTimer, Timer } from '../clock/createClock.ts'
import type { Server } from '../network/createServer.ts'
import type { LoggedRequest } from '../stubs/createRequestLog.ts'
import type { EpicLog } from './createTracer.ts'
import type { SimulationError } from './SimulationError.ts'
import type { LoggedAction, Run } from './types.ts'

/** All that happened in one run, and why. It shows things as they stood just before the teardown. */
export interface RunTrace<State> extends Omit<EpicLog, 'thrower'> {
  /** What a test sees of it. */
  run: Run<State>
  actions: TracedAction[]
  requests: LoggedRequest[]
  calls: { call: Call; cause: Cause }[]
  /** Those that the epics set. Like the lists of `EpicLog`, it is empty unless the epics were traced. */
  timers: LoggedTimer[]
  pendingTimers: Timer[]
  lastTurn: number
  failure?: SimulationError
  culprit?: Culprit
  /** Those that the test gave. */
  routes: string[]
  /** The last request that went to the test's own `fetch`. */
  passedOn: Server['passedOn']
  /** The requests that the recording has, but with no reply. */
  hung: string[]
}

export interface TracedAction extends LoggedAction {
  turn: number
  /** The index of the input that led to it, or -1 for the start. */
  input: number
  /** The state, on either side of the reducer. */
  before: unknown
  after: unknown
}

/** What failed a run, as data. */
export interface Culprit {
  /** The failure's message, without its time and the last actions. */
  what: string
  isReducer?: boolean
  /** The epic that threw, or whose work outlived the teardown. */
  epic?: KnownEpic
  /** What outlived the teardown: a timer, `action$`, `state$` or a dependency, by its name. */
  leaked?: string
}
