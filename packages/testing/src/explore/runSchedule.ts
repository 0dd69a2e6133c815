import type { UnknownAction } from 'redux'
import { createClock } from '../clock/createClock.ts'
import type { Plan } from '../run/checkScenario.ts'
import { repliesInOrder } from '../run/createStubs.ts'
import type { Timed } from '../run/readTimeline.ts'
import { runToEnd } from '../run/runToEnd.ts'
import type { SimulationError } from '../run/SimulationError.ts'
import type { Reply } from '../stubs/createTools.ts'

interface Step {
  action: UnknownAction
  /** Since the step before. */
  gapMs: number
  /**
   * For the requests made between this step and the next; the last one repeats. They belong to the
   * step, so that taking one step out leaves the other steps' requests as they were.
   */
  replies: Reply[]
}

export interface Schedule {
  /** For the requests made before the first step. */
  replies: Reply[]
  steps: Step[]
  randomSeed: number
}

export interface Trial {
  /** What `simulate` needs, beside the subject, to run the schedule again. */
  replay: { input: Timed<UnknownAction>[]; replies: Reply[]; untilMs: number; randomSeed: number }
  failure?: SimulationError
}

interface Options {
  /** How long a run goes on after its last input, if the subject sets no `untilMs`. */
  tailMs: number
  onTimer?: (delayMs: number) => void
}

export function runSchedule<State>(
  subject: Plan<State>,
  schedule: Schedule,
  { tailMs, onTimer }: Options,
): Trial {
  const input = timeSteps(schedule.steps, (subject.untilMs ?? Infinity) / 2)
  const untilMs = subject.untilMs ?? (input.at(-1)?.[0] ?? 0) + tailMs
  const replay: Trial['replay'] = { input, replies: [], untilMs, randomSeed: schedule.randomSeed }
  const clock = createClock()
  let takeReply = repliesInOrder(schedule.replies)

  const { failure } = runToEnd({ ...subject, ...replay }, clock, {
    onInput: (index) => (takeReply = repliesInOrder(schedule.steps[index]!.replies)),
    nextReply(mayFail) {
      const { afterMs, fails } = takeReply(mayFail)
      replay.replies.push(mayFail && fails ? { afterMs, fails } : { afterMs })
      return { afterMs, fails }
    },
    afterStep:
      onTimer &&
      (() => {
        for (const { owner, delayMs } of clock.timers()) if (owner === 'epic') onTimer(delayMs)
      }),
  })
  return { replay, failure }
}

/** Steps that would come after `lastMs` are left out, so that the run has time to settle. */
function timeSteps(steps: Step[], lastMs: number): Timed<UnknownAction>[] {
  let at = 0
  return steps
    .map(({ gapMs, action }): Timed<UnknownAction> => [(at += gapMs), action])
    .filter(([ms]) => ms <= lastMs)
}
