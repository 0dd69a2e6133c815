import { Observable } from 'rxjs'
import { relay } from '../calls/relay.ts'
import { isObservable } from '../values/kinds.ts'
import type { Cause, Causes } from './createCauses.ts'
import { extend } from './extend.ts'
import type { ActionEvent, Origin } from './events.ts'
import { BY_TYPE, type IndexedActions } from './watchers.ts'

type Stream = Observable<unknown>
type Operator = (source$: Stream) => Stream

export interface Listening {
  /** Told of each action before the epics are. */
  announce: (event: ActionEvent) => void
  /** `action$`, noting what passes the first operator of each pipe: its `ofType`. */
  toActions: (action$: Stream, thread?: Origin) => Stream
  /** `state$`, noting what passes the first two of a longer pipe: a selector and a `distinct…`. */
  toStates: <State$ extends object>(state$: State$, thread: Origin) => State$
}

/** Finds out what each epic hears. It listens behind the filters, so what they drop costs nothing. */
export function createListening(causes: Causes): Listening {
  const events = new WeakMap<object, ActionEvent>()
  let newest: ActionEvent | undefined

  function hear(source$: Stream, thread: Origin): Stream {
    // A `ConnectableObservable` has to stay one.
    if (!isObservable(source$) || 'connect' in source$) return source$
    return new Observable((subscriber) =>
      relay(source$, subscriber, {
        next: (value) => causes.run(causeOf(value, thread), () => subscriber.next(value)),
      }),
    )
  }

  function causeOf(value: unknown, thread: Origin): Cause {
    const event = events.get(value as object)
    if (event) {
      thread.heard = event.action
      event.heardBy ??= thread.epic
      return { thread, prompt: event }
    }
    const isOwnWork = causes.current?.thread === thread || causes.likely().request
    return isOwnWork ? causes.likely() : { thread, prompt: newest }
  }

  function pipe(source$: Stream, operators: Operator[], filters: number, thread: Origin): Stream {
    return operators.reduce(
      (piped$, operator, index) =>
        index === filters - 1 ? hear(operator(piped$), thread) : operator(piped$),
      source$,
    )
  }

  return {
    announce: (event) => events.set(event.action, (newest = event)),
    toActions(action$, thread) {
      const byType = (action$ as IndexedActions)[BY_TYPE]
      return extend(action$, {
        pipe: (...operators: Operator[]) => pipe(action$, operators, 1, thread ?? {}),
        ...(byType && { [BY_TYPE]: (types: Set<unknown>) => hear(byType(types), thread ?? {}) }),
      })
    },
    toStates: (state$, thread) =>
      extend(state$, {
        pipe: (...operators: Operator[]) =>
          pipe(state$ as Stream, operators, operators.length > 2 ? 2 : 0, thread),
      }),
  }
}
