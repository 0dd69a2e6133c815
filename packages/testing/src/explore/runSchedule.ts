import type { Plan } from '../run/checkScenario.ts'
import type { Activity, Hooks } from '../run/createSimulation.ts'
import type { RunTrace } from '../run/RunTrace.ts'
import type { Timed } from '../run/readTimeline.ts'
import type { Dispatchable } from '../run/types.ts'
import { repliesInOrder, type NextReply, type Reply } from '../stubs/createRequestLog.ts'
import type { CheckedOptions } from './checkExploration.ts'
import { chooseAction } from './chooseAction.ts'
import type { Schedule } from './schedules.ts'
import type { Search } from './Search.ts'
import { whenRepeating } from './whenRepeating.ts'

export interface Input {
  at: number
  action: Dispatchable
  /** Its index in `actions`. The set-up's have none. */
  choice?: number
  turn: number
  /** Its index among the set-up's inputs and the schedule's, as a cause has it. */
  index: number
}

/** What `simulate` needs, beside the subject, to run a schedule again. */
export interface Replay {
  input: Timed<Dispatchable>[]
  replies: Reply[]
  untilMs: number
  randomSeed: number
}

/** The trace of a schedule's run. */
export interface Trace extends RunTrace<unknown> {
  replay: Replay
  /** Those that were dispatched. A function in `actions` may have given none. */
  inputs: Input[]
  /** When its set-up was over. */
  startMs: number
  /** Whether it was ended early, since it only went on repeating itself. */
  isCut: boolean
}

export interface Timing {
  /** When the set-up is over. */
  startMs: number
  /** How long a run goes on after its last input, if the subject sets no `untilMs`. */
  tailMs: number
  /** A bound on that, where a longer run would need what a recording does not have. */
  maxTailMs?: number
}

export interface RunOptions {
  mayCut?: boolean
  /** In place of the schedule's replies. */
  nextReply?: NextReply
  changes?: Partial<Plan<unknown>>
  /** Returning true ends the run there. */
  onTurn?: (activity: Activity) => boolean | void
  showState?: Hooks<unknown>['showState']
}

export function* runSchedule(
  options: CheckedOptions,
  timing: Timing,
  schedule: Schedule,
  runOptions: RunOptions = {},
): Search<Trace> {
  const { plan } = options
  const { startMs } = timing
  const steps = timeSteps(schedule, startMs, ((plan.untilMs ?? Infinity) + startMs) / 2)
  // The drawn actions are chosen as they fall due.
  const input = [...plan.input, ...steps.map(({ at }): Timed<Dispatchable> => [at, []])]
  const lastMs = steps[steps.length - 1]?.at ?? startMs
  const untilMs = plan.untilMs ?? lastMs + Math.min(timing.tailMs, timing.maxTailMs ?? Infinity)
  const isRepeating =
    runOptions.mayCut && plan.untilMs === undefined ? whenRepeating(lastMs) : undefined
  const inputs: Input[] = []
  const replies: Reply[] = []
  const setUpReply = repliesInOrder(plan.replies)
  let drawnReply = repliesInOrder(schedule.replies)
  let mistake: { error: unknown } | undefined

  const hooks: Hooks<unknown> = {
    inputAt(index, state, clock) {
      const step = steps[index - plan.input.length]
      const [at, given] = input[index]!
      try {
        const action = step ? chooseAction(options, step.choice, state) : given
        if (action === undefined) return undefined
        if (step) drawnReply = repliesInOrder(step.replies)
        inputs.push({ at, action, choice: step?.choice, turn: clock.turn, index })
        return action
      } catch (error) {
        mistake = { error }
        return undefined
      }
    },
    nextReply(request) {
      const next = request.at < startMs ? setUpReply : (runOptions.nextReply ?? drawnReply)
      const { afterMs, fails, failure } = next(request)
      const reply =
        request.mayFail && fails ? { afterMs, fails, ...(failure && { failure }) } : { afterMs }
      replies.push(reply)
      return reply
    },
    afterTurn(activity) {
      return runOptions.onTurn?.(activity) || isRepeating?.(activity)
    },
    showState: runOptions.showState,
  }

  const { randomSeed } = schedule
  // Spreads took a tenth of a short run's time here.
  const trace = yield [
    Object.assign({}, plan, { input, untilMs, randomSeed }, runOptions.changes),
    Object.assign(hooks, options.hooks),
  ]
  if (mistake) throw mistake.error
  const played = inputs.map(({ at, action }): Timed<Dispatchable> => [at, action])
  // The last reply repeats by itself.
  while (replies.length > 1 && isSame(replies[replies.length - 1]!, replies[replies.length - 2]!))
    replies.pop()
  return Object.assign(trace, {
    inputs,
    startMs,
    isCut: trace.run.endedAt < untilMs,
    replay: { input: played, replies, untilMs, randomSeed },
  })
}

/** Steps that would come after `lastMs` are left out, so that the run has time to settle. */
function timeSteps(
  { steps }: Schedule,
  startMs: number,
  lastMs: number,
): (Schedule['steps'][number] & { at: number })[] {
  let at = startMs
  return steps
    .map(({ choice, gapMs, replies }) => ({ choice, gapMs, replies, at: (at += gapMs) }))
    .filter((step) => step.at <= lastMs)
}

function isSame(a: Reply, b: Reply): boolean {
  return a.afterMs === b.afterMs && a.fails === b.fails && a.failure === b.failure
}
