import { Observable } from 'rxjs'
import { relay } from '../calls/relay.ts'
import { isObservable } from '../values/kinds.ts'
import type { Cause, Causes } from './createCauses.ts'
import type { ThreadOf } from './createThreads.ts'
import { extend } from './extend.ts'
import type { ActionEvent, Origin } from './events.ts'
import { BY_TYPE, type IndexedActions } from './watchers.ts'

type Stream = Observable<unknown>
type Operator = (source$: Stream) => Stream

/** An epic hears an action at once, or after a few others. A WeakMap of all of them would grow by megabytes. */
const MAX_RECENT = 64

export interface Listening {
  /** Told of each action before the epics are. */
  announce: (event: ActionEvent) => void
  /** `action$`, noting what passes the first operator of each pipe: its `ofType`. */
  toActions: (action$: Stream, threadOf: ThreadOf) => Stream
  /** `state$`, noting whose work each new state sets off. */
  toStates: <State$ extends object>(state$: State$, threadOf: ThreadOf) => State$
}

/** Finds out what each epic hears. It listens behind an action's filter, so what that drops costs nothing. */
export function createListening(causes: Causes): Listening {
  const recent: ActionEvent[] = []
  let newest: ActionEvent | undefined
  let announced = 0

  function hear(source$: Stream, thread: Origin, isState = false): Stream {
    // A `ConnectableObservable` has to stay one.
    if (!isObservable(source$) || 'connect' in source$) return source$
    return new Observable((subscriber) => {
      const claim = createClaim(thread)
      return relay(source$, subscriber, {
        next: (value) =>
          causes.run(causeOf(value, thread, isState, claim), () => subscriber.next(value)),
      })
    })
  }

  /** Gives a function that marks an action as the thread's, unless that hears every action, as a logger does. */
  function createClaim(thread: Origin): (event: ActionEvent) => void {
    let heard = announced
    let firstType: unknown
    let isVaried = false
    return (event) => {
      isVaried ||= event.action.type !== (firstType ??= event.action.type)
      if (++heard < announced || !isVaried) event.heardBy ??= thread.epic
    }
  }

  function eventOf(value: unknown): ActionEvent | undefined {
    for (let age = 1; age <= recent.length; age++) {
      const event = recent[(announced - age) % MAX_RECENT]!
      if (event.action === value) return event
    }
    return undefined
  }

  function causeOf(
    value: unknown,
    thread: Origin,
    isState: boolean,
    claim: (event: ActionEvent) => void,
  ): Cause {
    const event = isState ? undefined : eventOf(value)
    if (event) {
      thread.heard = event.action
      claim(event)
      return { thread, prompt: event }
    }
    const isOwnWork = causes.current?.thread === thread || causes.likely().request
    if (isOwnWork) return causes.likely()
    return isState && value !== newest?.after
      ? { thread, isNewState: true }
      : { thread, prompt: newest }
  }

  /** A `pipe` that listens to all states, or to the actions that pass its first operator. */
  function pipeOf(source$: Stream, isState: boolean, threadOf: ThreadOf): unknown {
    const filters = isState ? 0 : 1
    const apply = (piped$: Stream, operator: Operator): Stream => operator(piped$)
    return function pipe(...operators: Operator[]): Stream {
      if (operators.length === 0) return source$
      const heard$ = hear(
        operators.slice(0, filters).reduce(apply, source$),
        threadOf(pipe),
        isState,
      )
      return operators.slice(filters).reduce(apply, heard$)
    }
  }

  return {
    announce(event) {
      recent[announced++ % MAX_RECENT] = newest = event
    },
    toActions(action$, threadOf) {
      const byType = (action$ as IndexedActions)[BY_TYPE]
      const hearByType = (types: Set<unknown>): Stream =>
        hear(byType!(types), threadOf(hearByType as () => unknown))
      return extend(action$, {
        pipe: pipeOf(action$, false, threadOf),
        ...(byType && { [BY_TYPE]: hearByType }),
      })
    },
    toStates: (state$, threadOf) =>
      extend(state$, { pipe: pipeOf(state$ as Stream, true, threadOf) }),
  }
}
