import { callersOf, isStartingEpic } from '@epickit/probe/epics/callersOf.ts'
import { createStart, type KnownEpic, type Roster } from '@epickit/probe/epics/createRoster.ts'
import { extend } from '@epickit/probe/epics/extend.ts'
import { isObservable } from '@epickit/probe/values/kinds.ts'
import { Observable, of } from 'rxjs'
import { finalize, mergeMap, tap } from 'rxjs/operators'
import type { Cause, Clock } from '../clock/createClock.ts'
import { errorWithFrames } from '../compat/errorWithFrames.ts'
import { ofSameClass } from '../compat/ofSameClass.ts'
import type { LoggedRequest } from '../stubs/createRequestLog.ts'

type Stream = Observable<unknown>
export type Operator = (source$: Stream) => Stream

interface EpicEvent {
  cause: Cause
  /** The clock's turn. */
  turn: number
}

/** What each epic did in one run, apart from its requests and timers, which have their own causes. */
export interface EpicLog {
  /** Actions that passed the first operator of a pipe, which is usually `ofType`. */
  heard: (EpicEvent & { action: unknown })[]
  emitted: (EpicEvent & { action: unknown })[]
  /** The first operators of pipes that were made on the way, as for `takeUntil`. */
  listeners: (EpicEvent & { operator: Operator })[]
  /** Pipes that were made at the start, and have ended before the run did. */
  endings: EpicEvent[]
  /** The epic whose error has ended the run. */
  thrower?: KnownEpic
}

export interface Tracer {
  log: EpicLog
  /** The same stream, whose pipes are put down to the epics that make them. */
  follow: <Source extends object>(
    source$: Source,
    kind: 'actions' | 'states',
    nameInRoot?: string,
  ) => Source
  /** For the root's output. It notes each action, and gives the cause back once other epics have heard that. */
  emitting: Operator
  /** Call it after each turn. An error that left an epic, and that a `catchError` above it has hidden. */
  hiddenError: (requests: LoggedRequest[]) => { epic?: KnownEpic; error: unknown } | undefined
  stop: () => void
}

/** What an epic was given to listen to. */
interface Feed {
  source$: Stream
  kind: 'actions' | 'states'
  nameInRoot?: string
}

type Pipe = (...operators: Operator[]) => Stream

export function createTracer(clock: Clock, roster: Roster): Tracer {
  const { context } = clock
  const log: EpicLog = { heard: [], emitted: [], listeners: [], endings: [] }
  const event = (epic = context.cause.epic): EpicEvent => ({
    cause: { input: context.cause.input, epic },
    turn: clock.turn,
  })
  const pipesMade = new Map<KnownEpic, number>()
  let openPipes = 0
  let start = { turn: 0, ...createStart(true) }
  let isOver = false
  let escape:
    { epic: KnownEpic; error: unknown; endings: number; hasRestarted?: boolean } | undefined
  /** The last turn in which no pipe was left open, with no action to cause that. */
  let collapsedIn: number | undefined

  const follow: Tracer['follow'] = (source, kind, nameInRoot) => {
    const pipe: Pipe = (...operators) =>
      makePipe({ source$: source as Stream, kind, nameInRoot }, pipe, operators)
    return extend(source, { pipe })
  }

  function makePipe(feed: Feed, pipe: Pipe, operators: Operator[]): Stream {
    const { source$, kind, nameInRoot } = feed
    const [first = (same$: Stream) => same$, ...rest] = operators
    const running = context.cause.epic
    // A root may start its epics from within a pipe of its own.
    const isInner =
      !!running && running.name === (nameInRoot ?? running.name) && !isStartingEpic(callersOf(pipe))
    if (start.turn !== clock.turn) start = { turn: clock.turn, ...createStart(false) }
    const epic = isInner ? running : roster.epicCalling(pipe, start, nameInRoot)
    const branch = isInner ? context.cause.branch : (pipesMade.get(epic) ?? 0)
    if (!isInner) pipesMade.set(epic, branch! + 1)
    if (kind === 'actions' && isInner) log.listeners.push({ ...event(), operator: first })
    if (kind === 'actions') epic.hearsActions = true

    const isFromState = kind === 'states'
    function enter(): void {
      context.cause = { input: context.cause.input, epic, branch, isFromState }
    }
    function hear(action: unknown): void {
      enter()
      log.heard.push({ ...event(), action })
    }

    // An operator costs every action that reaches it, so this stands behind the filter if it can.
    const first$ = first(isFromState || rest.length === 0 ? source$.pipe(tap(enter)) : source$)
    const heard$ = isFromState || !isPlainStream(first$) ? first$ : first$.pipe(tap(hear))
    const piped$ = applyAll(heard$, rest)
    return isInner ? piped$ : asPartOf({ epic, branch }, { ...feed, source$: piped$ })
  }

  function asPartOf(owner: { epic: KnownEpic; branch?: number }, feed: Feed): Stream {
    const { epic } = owner
    const { source$: piped$ } = feed
    if (!isPlainStream(piped$)) return piped$
    function error(error: unknown): void {
      log.thrower = epic
      escape ??= { epic, error, endings: log.endings.length }
    }
    const part$: Stream = new Observable((subscriber) => {
      const outer = context.cause
      if (escape?.epic === epic) escape.hasRestarted = true
      openPipes++
      subscriber.add(() => noteEnding(epic))
      context.cause = { input: outer.input, ...owner }
      const subscription = piped$.pipe(tap({ error })).subscribe(subscriber)
      context.cause = outer
      return subscription
    })

    // The epic's own `catchError` may come in a second `pipe`. One from another function is the
    // root's, unless the root has handed this stream to its epics in place of `action$`.
    const pipe: Pipe = (...operators) => {
      const caller = roster.whoIsCalling(epic, pipe)
      if (caller === 'anotherEpic') return makePipe(feed, pipe, operators)
      if (caller === 'itself')
        return asPartOf(owner, { ...feed, source$: applyAll(piped$, operators) })
      return applyAll(part$, operators)
    }
    return Object.assign(ofSameClass(piped$, part$), { pipe })
  }

  function noteEnding(epic: KnownEpic): void {
    if (isOver) return
    log.endings.push(event(epic))
    const hasEmitted = log.emitted[log.emitted.length - 1]?.turn === clock.turn
    if (--openPipes === 0 && !hasEmitted) collapsedIn = clock.turn
  }

  const hiddenError: Tracer['hiddenError'] = (requests) => {
    const escaped = escape
    escape = undefined
    if (escaped) {
      // If neither, the epic has caught it itself, around more than the one pipe.
      const hasEndedOthers = log.endings
        .slice(escaped.endings)
        .some(({ cause }) => cause.epic !== escaped.epic)
      if (escaped.hasRestarted || hasEndedOthers) return escaped
      return (log.thrower = undefined)
    }

    // An error that passed through no pipe of `action$` shows only in what it has brought down. The
    // pipes of just one epic may be its own notifiers, which end with its request.
    if (collapsedIn !== clock.turn) return undefined
    const ended = log.endings.filter(({ turn }) => turn === collapsedIn)
    if (ended.every(({ cause }) => cause.epic === ended[0]!.cause.epic)) return undefined
    const failed = requests.find(
      ({ outcome, endedIn }) => outcome === 'failed' && endedIn === clock.turn,
    )
    const message = `${failed?.name} failed, and that has ended the other epics.`
    return failed && { epic: failed.cause.epic, error: errorWithFrames(0, message) }
  }

  return {
    log,
    follow,
    emitting: mergeMap((action) => {
      const { cause } = context
      log.emitted.push({ ...event(), action })
      return of(action).pipe(finalize(() => (context.cause = cause)))
    }),
    hiddenError,
    stop: () => (isOver = true),
  }
}

/** A `ConnectableObservable` has to stay one, and an operator may give what is no stream at all. */
function isPlainStream(value: unknown): boolean {
  return isObservable(value) && !('connect' in value)
}

function applyAll(source$: Stream, operators: Operator[]): Stream {
  return operators.reduce((stream$, operator) => operator(stream$), source$)
}
