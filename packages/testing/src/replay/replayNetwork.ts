import { IS_REPLAY, type RouteRequest, type Routes } from '../network/types.ts'
import type { Tools } from '../stubs/createTools.ts'
import { matchRequests } from '../playback/matchRequests.ts'
import type { RecordedRequest } from '@epickit/probe/recording/types.ts'

/**
 * A network that answers as the recorded one did, and at the same moments. A request that was
 * never recorded, or was cancelled before its reply, is never answered.
 *
 * @example
 * await simulateAsync({ epic, reducer, input, network: replayNetwork(recording.requests) })
 */
export function replayNetwork(recorded: RecordedRequest[]): (tools: Tools) => Routes {
  return ({ scheduler }) => {
    const { take } = matchRequests(recorded)
    return {
      [IS_REPLAY]: true,
      '* *'(sent: RouteRequest) {
        const request = take(sent)
        if (request?.outcome !== 'answered' && request?.outcome !== 'failed') {
          return { afterMs: Infinity }
        }
        const afterMs = Math.max(0, request.at + request.endedAfterMs! - scheduler.frame)
        return { ...request.reply, afterMs, networkError: request.outcome === 'failed' }
      },
    }
  }
}
