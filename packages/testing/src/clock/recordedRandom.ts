import { SLACK_MS } from '@epickit/probe/recording/slack.ts'

/** Gives the numbers that were drawn at about that time, in their order. */
export function recordedRandom(
  numbers: readonly (readonly [ms: number, value: number])[],
  now: () => number,
): () => number | undefined {
  let next = 0
  return () => {
    while ((numbers[next]?.[0] ?? Infinity) < now() - SLACK_MS) next++
    return (numbers[next]?.[0] ?? Infinity) > now() + SLACK_MS ? undefined : numbers[next++]![1]
  }
}
