import type { CheckedOptions } from '../../explore/checkExploration.ts'
import { createCoverage } from '../../explore/createCoverage.ts'
import { createPacer } from '../../explore/createPacer.ts'
import { commonDelays, createRunner, tailMsFor, UNCHECKED } from '../../explore/createRunner.ts'
import { drawAndRun } from '../../explore/drawAndRun.ts'
import type { RunOptions } from '../../explore/runSchedule.ts'
import { spaceOf } from '../../explore/schedules.ts'
import type { Search } from '../../explore/Search.ts'
import type { Rule } from '../rules/Rule.ts'
import { drawRelated } from '../sources/actions/drawRelated.ts'
import { sweepActions } from '../sources/actions/sweepActions.ts'
import { drawVisit } from '../sources/recording/drawVisit.ts'
import { replayBaseline } from '../sources/recording/replayBaseline.ts'
import { sweepVisit } from '../sources/recording/sweepVisit.ts'
import type { Sweep } from '../sources/Sweep.ts'
import type { Trace } from '../trace/Trace.ts'
import type { Audited } from '../types.ts'
import { createContext } from './createContext.ts'
import { createJudge } from './createJudge.ts'
import { createRuns } from './createRuns.ts'
import type { Progress } from './Progress.ts'

class OutOfTime extends Error {}

/** Sweeps, and then draws schedules at random. Every run is put to the rules. */
export function* searchForBugs(
  options: CheckedOptions,
  rules: Rule[],
  progress: Progress,
  maxActions: number,
): Search<Pick<Audited, 'runs' | 'coverage'>> {
  const { plan, hooks } = options
  const { blindSpots, visit } = progress
  const pacer = createPacer(options)
  const coverage = createCoverage(options)
  const delaysByRun: number[][] = []
  let drawn = 0

  function endRunWhen(): RunOptions['onTurn'] {
    const tests = rules.flatMap((rule) => rule.endRunWhen?.() ?? [])
    return (activity) => tests.some((test) => test(activity))
  }
  function checkTime(): void {
    if (!pacer.hasTimeAfter(`Tried ${delaysByRun.length + drawn} schedules`)) throw new OutOfTime()
  }
  function learnFrom(trace: Trace): void {
    if (visit?.visitor.couldHaveMade(trace) ?? true) blindSpots.learnFrom(trace)
  }

  const runner = yield* createRunner(options, endRunWhen())
  const { timing } = runner
  const runs = createRuns({ runner, setUpLength: plan.input.length, endRunWhen, checkTime })
  const context = createContext(options, runs, progress)
  const judge = createJudge(rules, runs, context, progress)
  // `runs.quick` may give a copy of an earlier trace, so these hold its `run`, which the copies share.
  const [counted, judged] = [new WeakSet<object>(), new WeakSet<object>()]

  const sweep: Sweep = {
    options,
    runs,
    blindSpots,
    maxActions,
    flags: context.flags,
    isIgnored: context.isIgnored,
    *run(schedule, isFresh) {
      const trace = yield* isFresh ? runs.fresh(schedule, { mayCut: true }) : runs.quick(schedule)
      if (counted.has(trace.run)) return trace
      counted.add(trace.run)
      coverage.add(trace)
      learnFrom(trace)
      delaysByRun.push(trace.timers.map(({ delayMs }) => delayMs))
      return trace
    },
    *judge(schedule) {
      const trace = yield* sweep.run(schedule)
      if (!judged.has(trace.run) && schedule.steps.length <= maxActions) yield* judge(trace)
      judged.add(trace.run)
      return trace
    },
    fitTailToTimers: () => (timing.tailMs = tailMsFor(commonDelays(delaysByRun))),
  }

  const unknown = [timing.startMs, { type: '@@epickit/unknown' }] as const
  const input = [...plan.input, unknown]
  blindSpots.learnFromUnknown(
    yield [{ ...plan, ...UNCHECKED, input, untilMs: timing.startMs }, hooks],
    plan.input.length,
  )
  timing.tailMs = tailMsFor([])

  let isSwept = false
  try {
    const gestures = visit && (yield* replayBaseline(sweep, visit))
    const { profiles, partners } = yield* sweepActions(
      sweep,
      options.actions.slice(0, visit?.firstChoice),
    )
    if (gestures) yield* sweepVisit(sweep, visit, gestures, profiles)
    isSwept = true

    const delays = commonDelays(delaysByRun)
    const space = spaceOf(options, timing.startMs, delays)
    const draw = gestures
      ? drawVisit(space, options.seed, gestures)
      : drawRelated(space, options.seed, partners)
    if (options.runs > 0)
      yield* drawAndRun(
        { attempt: runs.fresh, pacer, coverage },
        draw,
        (trace, _schedule, count) => {
          drawn = count
          learnFrom(trace)
          return judge(trace, delays)
        },
      )
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error
    blindSpots.isCutShort = !isSwept
  }
  return { runs: drawn, coverage: { ...coverage.conclude(!isSwept), swept: delaysByRun.length } }
}
