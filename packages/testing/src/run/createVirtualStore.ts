import { applyMiddleware, createStore, type Dispatch, type Middleware } from 'redux'
import { createEpicMiddleware } from 'redux-observable'
import { noop } from 'rxjs'
import type { Clock } from '../clock/createClock.ts'
import type { UnknownAction } from '@epickit/probe/values/actions.ts'
import { refuse } from '@epickit/probe/values/refuse.ts'
import type { Plan } from './checkScenario.ts'
import type { Verdict } from './createVerdict.ts'
import type { TracedAction } from './RunTrace.ts'
import type { LoggedAction, Run } from './types.ts'
import { watchEpic, type EpicHooks, type WatchedEpic } from './watchEpic.ts'

interface Parts<State> extends EpicHooks {
  clock: Clock
  verdict: Verdict
  log: Pick<Run<State>, 'actions' | 'states'>
  traced: TracedAction[]
}

export interface VirtualStore<State> extends Omit<WatchedEpic<State>, 'epic'> {
  dispatch: (input: unknown) => void
  getState: () => State
}

type Source = LoggedAction['from']

/** A real store with the real epic middleware, and the epic running in it under watch. */
export function createVirtualStore<State>(
  plan: Plan<State>,
  parts: Parts<State>,
): VirtualStore<State> {
  const { clock, verdict, log, onOutput } = parts
  const { invariant } = plan
  const { epic, ...watched } = watchEpic(plan, parts)
  const epicMiddleware = createEpicMiddleware<UnknownAction, UnknownAction, State>()
  /** Whose value is going through the store. What a middleware or a thunk makes of it is theirs too. */
  let source: Source | undefined

  function dispatchFrom(from: Source, value: unknown): void {
    const outer = source
    source = from
    try {
      // The timers of the app's middleware, such as a cache's, are not the epic's to clear.
      clock.as('scenario', () => store.dispatch(value as UnknownAction))
    } catch (error) {
      verdict.threw('a middleware or a thunk', error)
    } finally {
      source = outer
    }
  }

  // What a thunk or a middleware dispatches later, by itself, comes in here.
  const entrance: Middleware<object, State> = () => (next) => (action) => {
    if (verdict.isFinal) return new Promise(noop)
    if (source) return next(action)
    onOutput()
    // A loop of thunks ends only when it has nothing to go on with.
    return verdict.failure ? new Promise(noop) : clock.as('scenario', () => next(action))
  }

  const epics: Middleware<object, State> = (api) => {
    const dispatch = ((value: unknown) => dispatchFrom('epic', value)) as Dispatch
    const link = epicMiddleware({ getState: () => api.getState(), dispatch })
    return (next) => {
      const toEpics = link(next)
      return (action) => {
        const { cause } = clock.context
        clock.context.cause = { input: cause.input }
        const result = clock.as('epic', () => toEpics(action))
        clock.context.cause = cause
        return result
      }
    }
  }

  // It comes after the epic middleware, so it sees just what the reducer sees.
  const logger: Middleware<object, State> = (api) => (next) => (dispatched) => {
    const action = dispatched as UnknownAction
    if (verdict.failure) return action
    const at = clock.scheduler.frame
    const from = source ?? 'epic'
    const { input } = clock.context.cause
    const before = api.getState()
    const traced = { at, action, from, turn: clock.turn, input, before, after: before }
    log.actions.push({ at, action, from })
    parts.traced.push(traced)
    clock.context.after = String(action.type)
    try {
      next(action)
    } catch (error) {
      return verdict.threw('the reducer', error, { isReducer: true })
    }
    const state = api.getState()
    traced.after = state
    log.states.push({ at, state })
    if (invariant) verdict.check('invariant', (checked) => invariant(checked, action), log.states)
    return action
  }

  const store = createStore(
    plan.reducer,
    plan.preloadedState as State,
    applyMiddleware(entrance, ...middlewareOf(plan), epics, logger),
  )
  log.states.push({ at: 0, state: store.getState() })
  epicMiddleware.run(epic)

  return {
    ...watched,
    getState: () => store.getState(),
    dispatch: (input) => dispatchFrom('input', input),
  }
}

function middlewareOf<State>({ middleware = [] }: Plan<State>): Middleware<object, State>[] {
  const list: unknown = typeof middleware === 'function' ? middleware() : middleware
  return Array.isArray(list) && list.every((item) => typeof item === 'function')
    ? (list as Middleware<object, State>[])
    : refuse('middleware', 'a list of middleware, or a function that makes one', list)
}
