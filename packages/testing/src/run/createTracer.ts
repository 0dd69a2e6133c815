import type { KnownEpic, Roster } from '@epickit/probe/epics/createRoster.ts'
import { extend } from '@epickit/probe/epics/extend.ts'
import { isObservable } from '@epickit/probe/values/kinds.ts'
import { Observable } from 'rxjs'
import { tap } from 'rxjs/operators'
import type { Cause, Clock } from '../clock/createClock.ts'

type Stream = Observable<unknown>
export type Operator = (source$: Stream) => Stream

export interface Deed {
  cause: Cause
  /** The clock's step. */
  step: number
}

/** What each epic did in one run, apart from its requests and timers, which have their own causes. */
export interface Trace {
  /** Actions that passed the first operator of a pipe, which is usually `ofType`. */
  heard: (Deed & { action: unknown })[]
  emitted: (Deed & { action: unknown })[]
  /** The first operators of pipes that were made on the way, as for `takeUntil`. */
  listeners: (Deed & { operator: Operator })[]
  /** Pipes that were made at the start, and have ended before the run did. */
  endings: Deed[]
  /** The epic whose error has ended the run. */
  thrower?: KnownEpic
}

export interface Tracer {
  trace: Trace
  /** The same stream, whose pipes are put down to the epics that make them. */
  follow: <Source extends object>(
    source$: Source,
    kind: 'actions' | 'states',
    nameInRoot?: string,
  ) => Source
  onEmit: (action: unknown) => void
  /** Call it after each step. An error that left an epic, and that a `catchError` above it has hidden. */
  hiddenError: () => { epic: KnownEpic; error: unknown } | undefined
  stop: () => void
}

export function createTracer(clock: Clock, roster: Roster): Tracer {
  const { context } = clock
  const trace: Trace = { heard: [], emitted: [], listeners: [], endings: [] }
  const deed = (epic = context.cause.epic): Deed => ({
    cause: { input: context.cause.input, epic },
    step: clock.steps,
  })
  let turn = 0
  let isOver = false
  let escape:
    { epic: KnownEpic; error: unknown; endings: number; hasRestarted?: boolean } | undefined

  const follow: Tracer['follow'] = (source, kind, nameInRoot) => {
    const source$ = source as Stream
    function pipe(...operators: Operator[]): Stream {
      const [first = (same$: Stream) => same$, ...rest] = operators
      const isInner =
        context.cause.epic !== undefined &&
        context.cause.epic.name === (nameInRoot ?? context.cause.epic.name)
      const epic = isInner
        ? context.cause.epic!
        : roster.epicCalling(pipe, clock.steps === 0 ? turn++ : undefined, nameInRoot)
      if (kind === 'actions' && isInner) trace.listeners.push({ ...deed(), operator: first })
      if (kind === 'actions') epic.hearsActions = true

      // An operator costs every action that reaches it, so this stands behind the filter if it can.
      const isFromState = kind === 'states'
      const enter = tap(() => (context.cause = { input: context.cause.input, epic, isFromState }))
      const first$ = first(isFromState || rest.length === 0 ? source$.pipe(enter) : source$)
      // A `ConnectableObservable` has to stay one.
      const heard$ =
        isFromState || 'connect' in first$
          ? first$
          : first$.pipe(tap((action) => hear(epic, action)))
      const piped$ = rest.reduce((stream$, operator) => operator(stream$), heard$)
      return isInner ? piped$ : asPartOf(epic, piped$)
    }
    return extend(source, { pipe })
  }

  function hear(epic: KnownEpic, action: unknown): void {
    context.cause = { input: context.cause.input, epic }
    trace.heard.push({ ...deed(), action })
  }

  function asPartOf(epic: KnownEpic, piped$: Stream, nth = 0): Stream {
    if (!isObservable(piped$) || 'connect' in piped$) return piped$
    function error(error: unknown): void {
      trace.thrower = epic
      escape ??= { epic, error, endings: trace.endings.length }
    }
    const part$: Stream = new Observable((subscriber) => {
      const outer = context.cause
      if (escape?.epic === epic) escape.hasRestarted = true
      subscriber.add(() => isOver || trace.endings.push(deed(epic)))
      context.cause = { input: outer.input, epic }
      const subscription = piped$.pipe(tap({ error })).subscribe(subscriber)
      context.cause = outer
      return subscription
    })
    // The epic's own `catchError` may come in a second `pipe`. One from another function is the root's.
    function pipe(...operators: Operator[]): Stream {
      const through = (source$: Stream): Stream =>
        operators.reduce((stream$, operator) => operator(stream$), source$)
      return roster.isCalling(epic, pipe, nth)
        ? asPartOf(epic, through(piped$), nth + 1)
        : through(part$)
    }
    return Object.assign(part$, { pipe })
  }

  return {
    trace,
    follow,
    onEmit: (action) => trace.emitted.push({ ...deed(), action }),
    hiddenError() {
      const escaped = escape
      escape = undefined
      if (!escaped) return undefined
      // If neither, the epic has caught it itself, around more than the one pipe.
      const hasEndedOthers = trace.endings
        .slice(escaped.endings)
        .some(({ cause }) => cause.epic !== escaped.epic)
      if (escaped.hasRestarted || hasEndedOthers) return escaped
      return (trace.thrower = undefined)
    },
    stop: () => (isOver = true),
  }
}
