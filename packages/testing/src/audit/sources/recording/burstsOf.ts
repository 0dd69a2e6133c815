import type { Recording } from '@epickit/probe/recording/types.ts'
import type { Step } from '../../../explore/schedules.ts'
import { BURST_MS, RENDER_MS } from '../../guesses/thresholds.ts'
import { PROMPT, stepOf } from '../../trace/AuditSchedule.ts'
import type { RecordedReply } from './repliesOf.ts'

/** For each input's index in `actions`, the replies that set it off. */
export type Cues = Map<number | undefined, RecordedReply[]>

/** The recorded inputs as steps, in groups that each came from one click. */
export function burstsOf(
  { input }: Recording,
  replies: RecordedReply[],
  firstChoice: number,
): Step[][] {
  const bursts: Step[][] = []

  for (const [index, [ms]] of input.entries()) {
    const lastMs = input[index - 1]?.[0] ?? 0
    const between = replies.filter(({ endedAt }) => endedAt > lastMs && endedAt < ms)
    // A reply that came before this input must do so in the replay too, where it may take longer.
    const lagMs = between.reduce((sum, it) => sum + Math.max(0, PROMPT.afterMs + 1 - it.afterMs), 0)
    const step = stepOf(firstChoice + index, ms - lastMs + lagMs)
    if (index > 0 && step.gapMs <= BURST_MS && between.length === 0)
      bursts[bursts.length - 1]!.push(step)
    else bursts.push([step])
  }
  return bursts
}

export function cuesOf({ input }: Recording, replies: RecordedReply[], bursts: Step[][]): Cues {
  const cues: Cues = new Map()
  for (const burst of bursts) {
    const [ms] = input[cues.size]!
    const recent = replies.filter(({ endedAt }) => endedAt < ms && ms - endedAt <= RENDER_MS)
    for (const { choice } of burst) cues.set(choice, recent)
  }
  return cues
}
