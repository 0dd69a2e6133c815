import { createClock } from '../clock/createClock.ts'
import type { UnknownAction } from '../compat/actions.ts'
import type { Plan } from '../run/checkScenario.ts'
import { repliesInOrder } from '../run/createStubs.ts'
import type { Timed } from '../run/readTimeline.ts'
import { runToEnd } from '../run/runToEnd.ts'
import type { SimulationError } from '../run/SimulationError.ts'
import type { Reply } from '../stubs/createTools.ts'
import type { Schedule, Step } from './schedules.ts'

export interface Trial {
  /** What `simulate` needs, beside the subject, to run the schedule again. */
  replay: { input: Timed<UnknownAction>[]; replies: Reply[]; untilMs: number; randomSeed: number }
  failure?: SimulationError
}

interface Options {
  actions: readonly UnknownAction[]
  /** How long a run goes on after its last input, if the subject sets no `untilMs`. */
  tailMs: number
  onTimer?: (delayMs: number) => void
}

export function runSchedule<State>(
  subject: Plan<State>,
  schedule: Schedule,
  { actions, tailMs, onTimer }: Options,
): Trial {
  const input = timeSteps(schedule.steps, actions, (subject.untilMs ?? Infinity) / 2)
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
function timeSteps(
  steps: Step[],
  actions: Options['actions'],
  lastMs: number,
): Timed<UnknownAction>[] {
  let at = 0
  return steps
    .map(({ gapMs, choice }): Timed<UnknownAction> => [(at += gapMs), actions[choice]!])
    .filter(([ms]) => ms <= lastMs)
}
