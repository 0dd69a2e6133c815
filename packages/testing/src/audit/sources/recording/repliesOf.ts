import type { RecordedCall, Recording } from '@epickit/probe/recording/types.ts'
import { areEqual } from '@epickit/probe/values/differences.ts'
import { resolve } from '../../../network/resolve.ts'
import { withRoutes } from '../../../playback/withRoutes.ts'
import type { LoggedRequest } from '../../../stubs/createRequestLog.ts'

/** A reply that the visitor waited for: to a request, or to a call of a dependency. */
export interface RecordedReply {
  /** The route, or the dependency's path. */
  route: string
  /** What it was asked with. */
  args: unknown[]
  endedAt: number
  afterMs: number
  /** A component or a thunk may have asked for it. */
  isOptional?: boolean
  /** Whether a run's request is this one. */
  answers: (request: LoggedRequest) => boolean
  /** Whether it goes to the same place, though the test may answer it with a route of its own. */
  isLike: (request: LoggedRequest) => boolean
}

type Asked = Pick<RecordedCall, 'args' | 'at' | 'outcome' | 'endedAfterMs' | 'isOptional'> & {
  route: string
  method?: string
  url?: string
}

export function repliesOf(recording: Recording): RecordedReply[] {
  const calls = Object.entries(recording.dependencies).flatMap(([route, it]) =>
    'calls' in it ? it.calls.map((call) => ({ ...call, route })) : [],
  )
  return [...withRoutes(recording), ...calls]
    .filter(({ outcome, endedAfterMs }) => endedAfterMs && outcome !== 'cancelled')
    .map(toReply)
}

function toReply({
  route,
  method,
  url,
  args,
  at,
  endedAfterMs = 0,
  isOptional,
}: Asked): RecordedReply {
  const path = url && resolve(url).pathname
  // Where two routes overlap, a request is served by the first, which may not be its own.
  const isLike = ({ http, ...it }: LoggedRequest): boolean =>
    [it.route, it.call].includes(route) ||
    (!!http &&
      http.method.toUpperCase() === method?.toUpperCase() &&
      resolve(http.url).pathname === path)
  return {
    route,
    args,
    endedAt: at + endedAfterMs,
    afterMs: endedAfterMs,
    isOptional,
    isLike,
    answers: (it) => areEqual(it.asksFor, args) && isLike(it),
  }
}
