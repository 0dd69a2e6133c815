import type { Recording } from '@epickit/probe/recording/types.ts'
import type { Step } from '../../explore/schedules.ts'
import { PROMPT, stepOf } from '../search/Move.ts'
import type { RecordedReply } from './repliesOf.ts'

/** Inputs this close, with no reply between, come from one click: a page often dispatches several. */
const GESTURE_MS = 15
/** No person reacts this fast. An input so soon after a reply is a component's, which that reply has drawn. */
const RENDER_MS = 50

/** For each input's index in `actions`, the replies that set it off. */
export type Cues = Map<number | undefined, RecordedReply[]>

export function gesturesOf(
  { input }: Recording,
  replies: RecordedReply[],
  firstChoice: number,
): Step[][] {
  const gestures: Step[][] = []

  for (const [index, [ms]] of input.entries()) {
    const lastMs = input[index - 1]?.[0] ?? 0
    const between = replies.filter(({ endedAt }) => endedAt > lastMs && endedAt < ms)
    // A reply that came before this input has to again, though it may have been quicker than a prompt one.
    const lagMs = between.reduce((sum, it) => sum + Math.max(0, PROMPT.afterMs + 1 - it.afterMs), 0)
    const step = stepOf(firstChoice + index, ms - lastMs + lagMs)
    if (index > 0 && step.gapMs <= GESTURE_MS && between.length === 0)
      gestures[gestures.length - 1]!.push(step)
    else gestures.push([step])
  }
  return gestures
}

export function cuesOf({ input }: Recording, replies: RecordedReply[], gestures: Step[][]): Cues {
  const cues: Cues = new Map()
  for (const gesture of gestures) {
    const [ms] = input[cues.size]!
    const recent = replies.filter(({ endedAt }) => endedAt < ms && ms - endedAt <= RENDER_MS)
    for (const { choice } of gesture) cues.set(choice, recent)
  }
  return cues
}
