import type { Action } from 'redux'
import type { Observable } from 'rxjs'

/** How the server treats one request. */
export interface Reply {
  afterMs: number
  fails: boolean
}

/** All that a visitor can change. */
export interface Scenario {
  /** The time of each of the lesson's inputs. */
  inputTimes: number[]
  /** By the request's label, which a recipe and its twin share even if one sends more requests. */
  replies: ReadonlyMap<string, Reply>
}

/** What the server sends: values, by their time since the request, and perhaps an error at the end. */
export interface Response {
  values: [afterMs: number, value: unknown][]
  error?: { status: number }
}

interface SentRequest {
  label: string
  /** The function of the `api` that was called. */
  endpoint: string
  args: unknown[]
  startedAt: number
  reply: Reply
}

export interface Request extends SentRequest {
  response: Response
  /** Missing if it was still open as the run ended. */
  end?: { at: number; how: 'answered' | 'failed' | 'cancelled' }
}

interface TimedAction {
  at: number
  action: Action
}

export interface Run<State = unknown> {
  requests: Request[]
  emitted: TimedAction[]
  /** Each action that the reducer got, with the slice's state before and after it. */
  steps: (TimedAction & { before: State; after: State })[]
  state: State
  /** Set if the epic itself came to an end. */
  end?: { at: number; how: 'completed' | 'threw' }
}

export interface Outcome {
  /** What a user would have seen. */
  text: string
  isWrong: boolean
}

/** One of a recipe's two epics. Each lesson knows its own state and dependencies, and the page need not. */
export interface Version {
  epic: (action$: Observable<Action>, state$: never, dependencies: never) => Observable<Action>
  code: string
}

export type Api = Record<string, (...args: unknown[]) => Observable<unknown>>

/** A recipe, as the page shows it. */
export interface Lesson<State = unknown> {
  /** The recipe's folder, and its part of the URL. */
  id: string
  title: string
  question: string
  /** What the twin does otherwise. */
  slip: string
  recipe: Version
  twin: Version
  /** The recipe's files and exports are named after the slice. */
  slice: { name: string; reducer(state: State | undefined, action: Action): State; code: string }

  untilMs: number
  /** At their times in the opening scenario, in which the twin goes wrong. */
  inputs: (TimedAction & { label: string })[]
  /** The opening scenario's replies. */
  replies: Record<string, Reply>
  /** For any other request. */
  usualReplyMs: number

  /** The server: a function for each of the `api`'s. */
  endpoints: Record<string, (request: SentRequest, earlier: Request[]) => Response>
  /** For an epic whose dependencies are not just `{ api }`: how to make them, and the same as code. */
  wiring?: { dependenciesOf: (api: Api) => object; importCode: string; code: string }

  /** What tells two requests, or two actions of one type, apart on the timeline. */
  describeArgs?(args: unknown[]): string
  describeAction?(action: Action): string | undefined
  outcomeOf(run: Run<State>): Outcome
}
