import type { Call } from '../calls/Call.ts'
import { watchCalls } from '../calls/watchCalls.ts'
import { isObservable } from '../values/kinds.ts'
import type { Tape } from './createTape.ts'
import { describeEpic } from './describeEpic.ts'
import { NO_CAUSE, type Cause, type Causes } from '../epics/createCauses.ts'
import type { RequestEvent } from '../epics/events.ts'

interface Options {
  causes: Causes
  tape: Tape
  onEvent: (event: RequestEvent) => void
  onCall?: (call: Call) => void
}

/** The same dependencies, with each call put on the tape and traced to the epic that made it. */
export function followCalls<Dependencies>(
  dependencies: Dependencies,
  { causes, tape, onEvent, onCall }: Options,
): Dependencies {
  const streams = new Set<string>()
  /** The epics that have got a client from each dependency. */
  const takersOf = new Map<string, Set<string | undefined>>()
  const causeOf = new WeakMap<Call, Cause>()
  /** The methods whose call, which is just beginning, may be the page's. */
  const doubtful = new Set<string>()

  function onStart(call: Call): void {
    tape.calls()?.add(call, doubtful.delete(call.name))
    onCall?.(call)
    if (call.returns === 'value') return
    const { thread } = causes.likely()
    const request: RequestEvent | undefined = streams.has(call.name)
      ? undefined
      : { kind: 'request', at: call.startedAt, outcome: 'pending', call, sender: 'epic', ...thread }
    causeOf.set(call, { thread, request })
    if (request) onEvent(request)
  }

  function onEnd(call: Call): void {
    tape.calls()?.update(call)
    onCall?.(call)
    const cause = causeOf.get(call)
    if (!cause?.request) return
    cause.request.outcome = call.outcome
    cause.request.endedAt = call.endedAt
    if (call.returns === 'promise' && call.outcome !== 'cancelled') causes.linger(cause)
  }

  function followsClient(_client: unknown, call: Call): ((path: string) => boolean) | undefined {
    if (tape.isFull()) return undefined
    const [source = ''] = call.name.split('()')
    const takers = takersOf.get(source) ?? new Set()
    takersOf.set(source, takers.add((causeOf.get(call) ?? causes.likely()).thread?.epic))
    let isFirst = true

    return (path) => {
      const { thread } = causes.likely()
      // After an `await`, no epic is known to be running. The first call to a client that was just handed
      // out is probably the epic's, but may be the page's.
      const isEpics = !causes.current?.isInDependency && (!!thread || isFirst)
      isFirst &&= !isEpics
      if (isEpics && !thread) doubtful.add(path)
      if (!isEpics || !thread?.epic || takers.has(thread.epic) || takers.has(undefined))
        return isEpics
      tape.addUnrecorded({
        kind: 'imported',
        what: path.replace(/\.[^.]*$/, ''),
        by: describeEpic(thread),
      })
      return false
    }
  }

  const watched = watchCalls(dependencies, {
    now: tape.now,
    replyTime: () => tape.nextMoment(),
    onStart,
    onEnd,
    read(path, value) {
      tape.calls()?.addRead(path, value)
      if (isObservable(value)) streams.add(path)
    },
    followsClient,
    inDependency(work, { args }) {
      tape.calls()?.addArgs(args)
      return causes.run({ thread: causes.likely().thread, isInDependency: true }, work)
    },
    inEpic(work, call) {
      tape.calls()?.update(call)
      // A socket may speak for days. Once the tape is full, only its last word is of use.
      if (tape.isFull()) call.values.splice(0, call.values.length - 1)
      causes.run(causeOf.get(call) ?? NO_CAUSE, work)
    },
  })

  // With nothing in them to call, they are handed over unwatched, and any of their data may be read.
  if (watched === dependencies)
    for (const [path, value] of Object.entries({ ...dependencies, '*': undefined }))
      tape.calls()?.addRead(path, value)
  return watched
}
