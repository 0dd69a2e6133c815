import type { Call } from '@epickit/testing'

/** A thousand schedules in CI. `npm run explore` asks for many more. */
export const effort = {
  runs: Number(process.env.EXPLORE_RUNS ?? 1000),
  seed: Number(process.env.EXPLORE_SEED ?? 1),
}

export const noTimeout = { timeout: 0 }

/** Whether each call was over before the next began. */
export const neverOverlap = (calls: Call[]) =>
  calls.every(
    (call, index) => index === 0 || (calls[index - 1]!.endedAt ?? Infinity) <= call.startedAt,
  )
