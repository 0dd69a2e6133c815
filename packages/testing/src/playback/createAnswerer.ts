import { SLACK_MS } from '@epickit/probe/recording/slack.ts'
import type { RecordedCall, Recording } from '@epickit/probe/recording/types.ts'
import { toData } from '@epickit/probe/values/toData.ts'
import { defer, NEVER, type Observable } from 'rxjs'
import { map, mergeMap } from 'rxjs/operators'
import { ASKS_FOR } from '../stubs/createRequestLog.ts'
import type { Responders } from '../stubs/createRespond.ts'
import { natureOf } from '../stubs/natureOf.ts'
import type { Playhead } from './createPlayhead.ts'
import type { Streams } from './createStreams.ts'
import { createUnknownResult, describeUse } from './createUnknown.ts'
import { isEndless } from './messagesOf.ts'
import { asSubject, lastValueOf, playCall, returnsOf, valueOf } from './playCall.ts'
import type { CreateStub, Revive } from './stubsOf.ts'

export interface Parts extends Pick<Responders, 'respond'> {
  playhead: Playhead
  streams: Streams
  /** The recording has no such request. */
  onUnanswered: (what: string) => void
  /** It has one, which never got its reply. */
  onHung: (what: string) => void
}

/** Makes stubs that give the recorded replies, and leave their timing and their failures to the run. */
export function createAnswerer({ startDate }: Recording, parts: Parts): CreateStub {
  const { playhead, streams, respond, onUnanswered, onHung } = parts

  function request(path: string, args: unknown[], calls: RecordedCall[]): Observable<unknown> {
    const call = playhead.pick(args, calls, natureOf({ name: path, args }).isWrite)
    if (!call) return (onUnanswered(describeUse(path, args)), NEVER)
    const hasEnded = call.outcome === 'answered' || call.outcome === 'failed'
    // An Observable that is still open may be a feed with no news.
    const isAwaited = call.outcome === 'cancelled' || call.returns === 'promise'
    if (!hasEnded && isAwaited && call.replies.length === 0) onHung(describeUse(path, args))
    if (!hasEnded || call.endedAfterMs === 0) return playCall(call, (ms) => ms)

    const { error } = calls.find(({ outcome }) => outcome === 'failed') ?? {}
    const atOnce: RecordedCall = {
      ...call,
      endedAfterMs: 0,
      replies: call.replies.map(([, value]) => [0, value]),
    }
    const [, answer] = call.replies[call.replies.length - 1] ?? []
    const options = { name: path, error, [ASKS_FOR]: call.args }
    return respond(answer, options).pipe(mergeMap(() => playCall(atOnce, () => 0)))
  }

  function reading(path: string, args: unknown[], calls: RecordedCall[]): unknown {
    const call = playhead.pick(args, calls, isSourceOfIds(calls))
    if (call) streams.onCue(call)
    if (calls.length > 0 && calls.every(isClockReading)) return Date.now()
    if (call) return toData(valueOf(call))
    // A backoff asks for one only after a failure, which the visit may have had none of.
    if (/(^|\.)random$/.test(path) && args.length === 0) return Math.random()
    const isCommand =
      calls.length > 0 && calls.every(({ replies }) => replies[0]?.[1] === undefined)
    return isCommand ? undefined : createUnknownResult(path, args, onUnanswered)
  }

  function isClockReading({ at, replies }: RecordedCall): boolean {
    const value = replies[0]?.[1]
    return typeof value === 'number' && value > 1e12 && Math.abs(value - startDate - at) <= SLACK_MS
  }

  function stub(path: string, calls: RecordedCall[], revive: Revive): unknown {
    const returns = returnsOf(calls) ?? 'value'
    return (...args: unknown[]) => {
      if (returns === 'value') return revive(reading(path, args, calls), args)
      const reply$ = defer(() => request(path, args, calls)).pipe(
        map((reply) => revive(toData(reply), args)),
      )
      return returns === 'promise' ? lastValueOf(reply$) : reply$
    }
  }

  return (path, dependency, revive) => {
    if ('data' in dependency) return dependency.data
    if ('calls' in dependency) return stub(path, dependency.calls, revive)
    const { subscriptions } = dependency
    return asSubject(
      isEndless(subscriptions)
        ? streams.open(path, subscriptions)
        : defer(() => request(path, [], subscriptions)).pipe(map((reply) => toData(reply))),
    )
  }
}

function isSourceOfIds(calls: RecordedCall[]): boolean {
  const values = new Set(calls.map(({ replies }) => replies[0]?.[1]))
  return values.size === calls.length && calls.every(({ args }) => args.length === 0)
}
