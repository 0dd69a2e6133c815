import type { Roster } from '@epickit/probe/epics/createRoster.ts'
import type { Brief } from '../../explore/checkExploration.ts'
import { createCoverage } from '../../explore/createCoverage.ts'
import { createPacer } from '../../explore/createPacer.ts'
import { commonDelays, createRunner, tailMsFor } from '../../explore/createRunner.ts'
import { drawAndRun } from '../../explore/drawAndRun.ts'
import type { Trial } from '../../explore/runSchedule.ts'
import { spaceOf } from '../../explore/schedules.ts'
import type { Search } from '../../explore/Search.ts'
import { whenLooping } from '../checks/loopCheck.ts'
import type { Audit, Audited } from '../types.ts'
import type { Visit } from '../visit/createVisit.ts'
import { drawVisit } from '../visit/drawVisit.ts'
import { replayCalmly } from '../visit/replayCalmly.ts'
import type { Scene } from '../visit/Scene.ts'
import { sweepVisit } from '../visit/sweepVisit.ts'
import type { BlindSpots } from './createBlindSpots.ts'
import type { Casebook } from './createCasebook.ts'
import { createExaminer } from './createExaminer.ts'
import { createFootprints } from './createFootprints.ts'
import { createLab } from './createLab.ts'
import { drawRelated } from './drawRelated.ts'
import { effectsOfAnyAction } from './effectsOf.ts'
import type { Partners } from './findPartners.ts'
import type { Sweep } from './Sweep.ts'
import { sweepAll } from './sweepAll.ts'

/** What the search writes in as it goes, so that it is there even if the search ends early. */
export interface Notes {
  roster: Roster
  casebook: Casebook
  blindSpots: BlindSpots
  visit?: Visit
}

export interface Searched extends Pick<Audited, 'runs' | 'coverage'> {
  isCutShort: boolean
  crowded: string[]
}

class OutOfTime extends Error {}

/** Sweeps, and then draws schedules at random. Every run is put to the checks. */
export function* searchForBugs(
  brief: Brief,
  options: Pick<Audit, 'ignore' | 'isBusy' | 'maxActions'>,
  notes: Notes,
): Search<Searched> {
  const { roster, casebook, blindSpots, visit } = notes
  const pacer = createPacer(brief)
  const coverage = createCoverage(brief)
  const runner = yield* createRunner(brief, whenLooping())
  const lab = createLab(brief, runner, notes, options)
  const { ignore = [] } = options
  const maxActions = (!visit && options.maxActions) || Infinity
  const ignored = brief.plan.allowLeaks ? [...ignore, 'leak', 'openStreams'] : ignore
  const examine = createExaminer({ lab, casebook, ignore: ignored })
  const swept = new WeakSet<Trial>()
  const judged = new WeakSet<Trial>()
  const delaysByRun: number[][] = []
  let partners: Partners | undefined
  let scenes: Scene[] | undefined
  let isCutShort = false

  function learnFrom(trial: Trial): void {
    if (lab.visitor?.couldHaveMade(trial) ?? true) blindSpots.learnFrom(trial)
  }

  const sweep: Sweep = {
    brief,
    lab,
    blindSpots,
    maxActions,
    *run(schedule, isFresh) {
      if (!pacer.hasTimeAfter(`Swept ${delaysByRun.length} schedules`)) throw new OutOfTime()
      const trial = yield* isFresh ? lab.attempt(schedule, { mayCut: true }) : lab.run(schedule)
      if (swept.has(trial)) return trial
      swept.add(trial)
      coverage.add(trial)
      learnFrom(trial)
      delaysByRun.push(trial.timerLog.map(({ delayMs }) => delayMs))
      return trial
    },
    *judge(schedule) {
      const trial = yield* sweep.run(schedule)
      if (!judged.has(trial) && schedule.steps.length <= maxActions) yield* examine(trial, schedule)
      judged.add(trial)
      return trial
    },
  }

  blindSpots.commonEffects = new Set(yield* effectsOfAnyAction(brief, runner.timing, roster))
  runner.timing.tailMs = tailMsFor([])
  try {
    scenes = visit && (yield* replayCalmly(sweep, visit))
    const actions = brief.actions.slice(0, visit?.firstChoice)
    const onPartners = (found: Partners): void => {
      partners = found
      runner.timing.tailMs = tailMsFor(commonDelays(delaysByRun))
    }
    const offered =
      actions.length === 0
        ? []
        : yield* sweepAll(
            { ...sweep, brief: { ...brief, actions } },
            createFootprints(lab.isIgnored),
            onPartners,
          )
    if (visit && scenes) yield* sweepVisit(sweep, visit, scenes, offered)
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error
    isCutShort = true
  }

  const delays = commonDelays(delaysByRun)
  const space = spaceOf(brief, runner.timing.startMs, delays)
  const draw = visit
    ? scenes && drawVisit(space, brief.seed, scenes)
    : drawRelated(space, brief.seed, partners)
  const runs =
    brief.runs === 0 || !draw
      ? 0
      : yield* drawAndRun(
          { attempt: (schedule, given = {}) => lab.attempt(schedule, given), pacer, coverage },
          draw,
          (trial, schedule) => {
            learnFrom(trial)
            return examine(trial, schedule, delays)
          },
        )

  return {
    runs,
    coverage: { ...coverage.conclude(isCutShort), swept: delaysByRun.length },
    isCutShort,
    crowded: partners?.crowded ?? [],
  }
}
