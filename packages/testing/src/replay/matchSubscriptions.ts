import { createMatcher } from '../playback/createMatcher.ts'
import { SLACK_MS } from '@epickit/probe/recording/slack.ts'
import type { RecordedCall } from '@epickit/probe/recording/types.ts'

/** Pairs subscriptions to a stream with the recorded ones. One too many hears what another heard. */
export function matchSubscriptions(
  recorded: RecordedCall[],
): (now: number) => RecordedCall | undefined {
  const { take } = createMatcher(recorded)

  function overhear(now: number): RecordedCall | undefined {
    const other = recorded.find(({ at, outcome }) => at <= now + SLACK_MS && outcome === 'pending')
    if (!other) return undefined
    const past = other.replies.filter(([ms]) => ms === 0 || other.at + ms <= now)
    // A stream that spoke as it was subscribed to gives its present value to anyone.
    const present = past[0]?.[0] === 0 ? past.slice(-1).map(([, value]) => [0, value]) : []
    const replies = [...present, ...other.replies.slice(past.length)] as RecordedCall['replies']
    return { ...other, replies }
  }

  return (now) => take([], ({ at }) => Math.abs(at - now) <= SLACK_MS) ?? overhear(now) ?? take([])
}
