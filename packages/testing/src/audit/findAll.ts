import { seededRandom } from '../clock/seededRandom.ts'
import type { Brief } from '../explore/checkExploration.ts'
import { createExplorer } from '../explore/createExplorer.ts'
import type { Trial } from '../explore/runSchedule.ts'
import { schedules } from '../explore/schedules.ts'
import type { Search } from '../explore/Search.ts'
import { busyFlags } from './busyFlags.ts'
import { createBlame } from './createBlame.ts'
import { createCasebook } from './createCasebook.ts'
import { failureCheck } from './failureCheck.ts'
import { lostWriteCheck } from './lostWriteCheck.ts'
import { pathsMatching } from './pathsMatching.ts'
import { raceCheck } from './raceCheck.ts'
import { withFewerSteps, simplify, withoutFailures } from './simplify.ts'
import { stuckCheck } from './stuckCheck.ts'
import { toFinding } from './toFinding.ts'
import {
  KINDS,
  type Audit,
  type Audited,
  type AuditSchedule,
  type Check,
  type Evidence,
  type Finding,
} from './types.ts'

const EVEN_MS = [0, 1, 10, 50]

/** Explores, puts each schedule to every check, and shrinks and explains whatever is new. */
export function* findAll(
  brief: Brief,
  { ignore = [], isBusy }: Pick<Audit, 'ignore' | 'isBusy'>,
): Search<Audited> {
  const blame = createBlame()
  const hooks = { ...brief.hooks, isStrict: true, isQuiet: true, onEmit: blame.onEmit }
  const explorer = yield* createExplorer({ ...brief, hooks })
  const isIgnored = pathsMatching(ignore.filter((entry) => !KINDS.some((kind) => kind === entry)))
  const flagsOf = busyFlags(isIgnored, isBusy)
  const checks = Object.entries({
    failure: failureCheck(explorer),
    race: raceCheck(explorer, isIgnored, flagsOf),
    stuck: stuckCheck(explorer, flagsOf, isBusy),
    lostWrite: lostWriteCheck(explorer),
  }).flatMap(([kind, check]) => (ignore.includes(kind) ? [] : [check]))
  const casebook = createCasebook()
  const findings: Finding[] = []
  const random = seededRandom(brief.seed)
  const drawSchedule = schedules(explorer.space, random)

  // A crash ends its run, so if every schedule had failures, one missing catchError would hide the rest.
  function draw(count: number): AuditSchedule {
    const schedule = { ...drawSchedule(), evenMs: random.pick(EVEN_MS) }
    return count % 2 === 0 ? schedule : withoutFailures(schedule)
  }

  /** Each stage is dearer than the last, and most suspects are cleared or known before the last. */
  function* investigate(check: Check, suspect: AuditSchedule, about: string): Search<void> {
    const { delays } = explorer.space

    function* examine(schedule: AuditSchedule, isThorough: boolean): Search<[Trial, Evidence?]> {
      const trial = yield* explorer.attempt(schedule, { mayCut: !isThorough })
      const evidence = yield* check(trial, schedule, isThorough)
      return evidence?.about.includes(about) ? [trial, evidence] : [trial]
    }
    function* holds(schedule: AuditSchedule): Search<boolean> {
      return !!(yield* examine(schedule, false))[1]
    }
    function* confirm(schedule: AuditSchedule, isShrunk: boolean): Search<Evidence | undefined> {
      const [trial, evidence] = yield* examine(schedule, true)
      if (!evidence || isShrunk) casebook.close(check, evidence?.about ?? [about], trial)
      const isKnown =
        evidence && isShrunk && casebook.has(evidence.kind, evidence.explain().identity)
      return isKnown ? undefined : evidence
    }

    if (!(yield* confirm(suspect, false))) return
    const simple = yield* simplify(suspect, delays, holds)
    let evidence = yield* confirm(simple, true)
    if (!evidence) return
    const shortest = yield* withFewerSteps(simple, delays, holds)
    if (shortest !== simple) evidence = yield* confirm(shortest, true)
    if (!evidence) return

    const explanation = evidence.explain()
    casebook.add(evidence.kind, explanation.identity)
    findings.push(toFinding(brief, evidence.kind, explanation, blame))
  }

  yield* explorer.explore(draw, function* (trial, schedule) {
    blame.learnFrom(trial)
    for (const check of checks) {
      const evidence = yield* check(trial, schedule, false)
      if (!evidence || ignore.includes(evidence.kind)) continue
      const about = evidence.about.find((it) => !casebook.isClosed(check, it, trial))
      if (about !== undefined) yield* investigate(check, schedule, about)
    }
  })

  findings.sort(
    (a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || a.input.length - b.input.length,
  )
  return { findings, ...explorer.conclude() }
}
