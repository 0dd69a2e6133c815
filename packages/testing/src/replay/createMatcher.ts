import { isPlainObject } from '@epickit/probe/values/kinds.ts'
import { findDifference } from '@epickit/probe/values/findDifference.ts'
import { REDACTED } from '@epickit/probe/recording/redact.ts'
import { SLACK_MS } from '@epickit/probe/recording/slack.ts'
import { toData } from '@epickit/probe/values/toData.ts'

interface Matcher<Recorded> {
  /** The first unused call with these arguments. */
  take: (args: unknown[], isFit?: (call: Recorded) => boolean) => Recorded | undefined
  unused: Set<Recorded>
}

/** Pairs a replay's calls with the recorded calls of one dependency. */
export function createMatcher<Recorded extends { args: unknown[] }>(
  recorded: Recorded[],
): Matcher<Recorded> {
  const unused = new Set(recorded)
  return {
    unused,
    take(args, isFit = () => true) {
      const given = toData(args)
      const match = [...unused].find(
        (call) => isFit(call) && !findDifference(withWildcards(call.args), given),
      )
      if (match) unused.delete(match)
      return match
    },
  }
}

/**
 * Nothing is known of a text that held a secret, so it matches any. What looks like `Date.now()`
 * matches a time close to it.
 */
function withWildcards(value: unknown): unknown {
  if ((typeof value === 'string' || typeof value === 'number') && /^1\d{12}$/.test(`${value}`)) {
    const isClose = (given: unknown): boolean =>
      typeof given === typeof value && Math.abs(Number(given) - Number(value)) <= SLACK_MS
    return { asymmetricMatch: isClose }
  }
  if (typeof value === 'string' && value.includes(REDACTED)) return { asymmetricMatch: () => true }
  if (Array.isArray(value)) return value.map(withWildcards)
  if (!isPlainObject(value)) return value
  return Object.fromEntries(
    Object.entries(value).map(([key, field]) => [key, withWildcards(field)]),
  )
}
