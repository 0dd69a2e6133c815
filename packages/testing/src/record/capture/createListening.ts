import { isObservable, type Observable } from 'rxjs'
import { aroundNext } from './aroundNext.ts'
import type { Causes } from './createCauses.ts'
import { extend } from './extend.ts'
import type { ActionEvent, Origin } from './types.ts'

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

/** Under `combineEpics`, this many effects may reach an epic before their cause does. */
const RECENT_ACTIONS = 16

const BY_TYPE = /* @__PURE__ */ Symbol.for('epickit.actionsByType')

/** Finds out what each epic hears. It listens behind the filters, so what they drop costs nothing. */
export function createListening(causes: Causes): Listening {
  const recent: ActionEvent[] = []
  let newest = 0

  function eventOf(value: unknown): ActionEvent | undefined {
    if (recent[newest]?.action === value) return recent[newest]
    for (const event of recent) if (event?.action === value) return event
    return undefined
  }

  function hear(source$: Stream, thread: Origin): Stream {
    // A `ConnectableObservable` has to stay one.
    if (!isObservable(source$) || 'connect' in source$) return source$
    return aroundNext(source$, (value, next) => {
      const event = eventOf(value)
      if (event) {
        thread.heard = event.action
        event.heardBy ??= thread.epic
      } else if (causes.current?.thread === thread || causes.likely().request) {
        return next(value) // It comes of the epic's own work, and not of the newest action.
      }
      causes.run({ thread, prompt: event ?? recent[newest] }, next, value)
    })
  }

  function pipe(source$: Stream, operators: Operator[], filters: number, thread: Origin): Stream {
    return operators.reduce(
      (piped$, operator, index) =>
        index === filters - 1 ? hear(operator(piped$), thread) : operator(piped$),
      source$,
    )
  }

  return {
    announce(event) {
      newest = (newest + 1) % RECENT_ACTIONS
      recent[newest] = event
    },
    toActions(action$, thread) {
      const byType = (action$ as { [BY_TYPE]?: (types: unknown) => Stream })[BY_TYPE]
      return extend(action$, {
        pipe: (...operators: Operator[]) => pipe(action$, operators, 1, thread ?? {}),
        ...(byType && { [BY_TYPE]: (types: unknown) => hear(byType(types), thread ?? {}) }),
      })
    },
    toStates: (state$, thread) =>
      extend(state$, {
        pipe: (...operators: Operator[]) =>
          pipe(state$ as Stream, operators, operators.length > 2 ? 2 : 0, thread),
      }),
  }
}
