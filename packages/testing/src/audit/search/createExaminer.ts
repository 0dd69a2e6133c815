import type { Trial } from '../../explore/runSchedule.ts'
import type { Search } from '../../explore/Search.ts'
import type { AuditSchedule, Case, Check, Lab } from '../checks/Check.ts'
import { createChecks } from '../checks/createChecks.ts'
import type { Evidence } from '../checks/Evidence.ts'
import { isCertain, type Casebook } from './createCasebook.ts'
import { simplify, trim, withFewerSteps, withoutLeadUp } from './simplify.ts'
import { isMadeUp } from './usualFailures.ts'

/** `delays` are given for a schedule that was drawn, whose times have yet to be made readable. */
export type Examiner = (trial: Trial, schedule: AuditSchedule, delays?: number[]) => Search<void>

interface Options {
  lab: Lab
  casebook: Casebook
  ignore: readonly string[]
}

/** Puts a run to every check, and confirms, shrinks and files whatever is new. */
export function createExaminer({ lab, casebook, ignore }: Options): Examiner {
  const checks = createChecks()

  function* evidenceOf(check: Check, examined: Case): Search<Evidence[]> {
    if (lab.visitor?.couldHaveMade(examined.trial) === false) return []
    const result = check(lab, examined)
    const found = Array.isArray(result) ? result : yield* result
    const restsOnOurBody = examined.trial.exchanges.some(({ failure }) => isMadeUp(failure))
    return found
      .filter(({ kind }) => !ignore.includes(kind))
      .map((evidence) =>
        restsOnOurBody && isCertain(evidence) ? { ...evidence, kind: 'errorBody' } : evidence,
      )
  }

  /** Each stage is dearer than the last, and most suspects are cleared before the last. */
  function* investigate(
    check: Check,
    suspect: Evidence,
    schedule: AuditSchedule,
    delays?: number[],
  ): Search<void> {
    function* look(candidate: AuditSchedule, isThorough: boolean): Search<Evidence | undefined> {
      const trial = yield* lab.run(candidate, isThorough)
      const found = yield* evidenceOf(check, { trial, schedule: candidate, isThorough })
      // Which reply is at fault in a race may show only as its schedule shrinks.
      const isRace = (it: Evidence): boolean =>
        !!delays && it.sign.is === 'race' && it.kind === suspect.kind
      return (
        found.find((it) => it.identity[0] === suspect.identity[0] && it.kind === suspect.kind) ??
        found.find(isRace)
      )
    }
    function* holds(candidate: AuditSchedule): Search<boolean> {
      return !!(yield* look(candidate, false))
    }

    const confirmed = yield* look(schedule, true)
    casebook.open(suspect)
    if (!confirmed) return
    let simple = yield* withoutLeadUp(schedule, holds)
    if (delays)
      simple = yield* withFewerSteps(yield* simplify(simple, delays, holds), delays, holds)
    // What is compared with a calm run has to keep the same steps.
    else if (!('calm' in confirmed.sign)) simple = yield* trim(simple, holds)
    const evidence = simple === schedule ? confirmed : yield* look(simple, true)
    if (evidence) casebook.add(evidence)
  }

  return function* (trial, schedule, delays) {
    for (const check of checks)
      for (const suspect of yield* evidenceOf(check, { trial, schedule, isThorough: false })) {
        casebook.noteTrigger(suspect)
        if (!casebook.isClosed(suspect, !!delays))
          yield* investigate(check, suspect, schedule, delays)
      }
  }
}
