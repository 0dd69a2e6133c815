import type { Run } from '@epickit/testing'

/** When each call to one dependency began. */
export function startTimes(run: Pick<Run, 'callsTo'>, name: string) {
  return run.callsTo(name).map(({ startedAt }) => startedAt)
}
