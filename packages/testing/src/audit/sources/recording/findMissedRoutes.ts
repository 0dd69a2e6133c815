import type { Recording } from '@epickit/probe/recording/types.ts'
import { areEqual } from '@epickit/probe/values/differences.ts'
import { tailMsFor } from '../../../explore/createRunner.ts'
import type { Trace } from '../../trace/Trace.ts'
import type { RecordedReply } from './repliesOf.ts'

/** Routes and dependencies that answered in the visit. */
export interface MissedRoutes {
  /** Those that the baseline replay does not get past, if it misses half of the visit or more. */
  unreached: string[]
  /** The others that it never asks, though it gave every input. */
  unasked: string[]
}

interface Visited {
  recording: Recording
  replies: RecordedReply[]
  hasLeftOut: boolean
}

export function findMissedRoutes(
  baseline: Trace,
  { recording, replies, hasLeftOut }: Visited,
): MissedRoutes {
  const asked = routesOf(replies.filter((reply) => isRouteAsked(reply, baseline)))
  const idle = routesOf(replies).filter((route) => !asked.includes(route))
  // `replayBaseline` leaves out any input that goes unanswered, so this is the start, which no run gets past.
  const isStalled = baseline.failure?.kind === 'unanswered'
  if (isStalled || (hasLeftOut && asked.length === 0))
    return { unreached: routesOf(replies), unasked: [] }

  // One route may carry all of an app's requests, and one poll may make most of them: count both ways.
  const due = withoutRepeats(replies.filter((reply) => isDue(reply, recording)))
  const missed = due.filter((reply) => !isReplayed(reply, baseline))
  const dueRoutes = routesOf(due)
  const isLost =
    missed.length * 2 >= due.length ||
    dueRoutes.filter((route) => idle.includes(route)).length * 2 >= dueRoutes.length
  const unreached = isLost ? routesOf(missed) : []
  const unasked = hasLeftOut ? [] : idle.filter((route) => !unreached.includes(route))
  return { unreached, unasked }
}

function isRouteAsked({ route, isLike }: RecordedReply, { run, requests }: Trace): boolean {
  return requests.some(isLike) || run.calls.some(({ name }) => name === route)
}

/** Where the test gives its own route or stub, any request to it counts. */
function isReplayed(reply: RecordedReply, baseline: Trace): boolean {
  return baseline.requests.some(reply.isLike)
    ? baseline.requests.some((it) => (it.asksFor ? reply.answers(it) : reply.isLike(it)))
    : isRouteAsked(reply, baseline)
}

/** Whether a replay should ask for it: an epic is known to have, and before a replay ends. */
function isDue({ isOptional, endedAt, afterMs }: RecordedReply, { input }: Recording): boolean {
  const lastInputAt = input[input.length - 1]?.[0] ?? 0
  return !isOptional && endedAt - afterMs < lastInputAt + tailMsFor([])
}

function withoutRepeats(replies: RecordedReply[]): RecordedReply[] {
  return replies.filter(
    ({ route, args }, index) =>
      replies.findIndex((it) => it.route === route && areEqual(it.args, args)) === index,
  )
}

function routesOf(replies: RecordedReply[]): string[] {
  return [...new Set(replies.map(({ route }) => route))]
}
