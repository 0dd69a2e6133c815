import type { Search } from '../../explore/Search.ts'
import type { Context, Evidence, Rule } from '../rules/Rule.ts'
import { severityOf } from '../rules/severity.ts'
import type { AuditSchedule } from '../trace/AuditSchedule.ts'
import type { Trace } from '../trace/Trace.ts'
import type { Runs } from './createRuns.ts'
import type { Progress } from './Progress.ts'
import { shrinkSchedule } from './shrinkSchedule.ts'

/** `delays` are given for a random schedule, whose times have yet to be made readable. */
export type Judge = (trace: Trace, delays?: number[]) => Search<void>

/** Puts a run to every rule, and confirms, shrinks and keeps whatever is new. */
export function createJudge(
  rules: Rule[],
  runs: Runs,
  firstCheck: Context,
  { bugs, ignored }: Progress,
): Judge {
  const confirming: Context = {
    ...firstCheck,
    isConfirming: true,
    run: (schedule, changes) => runs.fresh(schedule, { changes }),
  }

  function* evidenceOf(rule: Rule, trace: Trace, context: Context): Search<Evidence[]> {
    if (context.visitor?.couldHaveMade(trace) === false) return []
    const result = rule.check(trace, context)
    return (Array.isArray(result) ? result : yield* result).filter(({ kind }) => !ignored.has(kind))
  }

  /** Confirms evidence in a fresh run, shrinks its schedule, and confirms that too. */
  function* investigate(
    rule: Rule,
    suspect: Evidence,
    schedule: AuditSchedule,
    delays?: number[],
  ): Search<void> {
    let best = suspect

    /** The same bug in another schedule, or a worse symptom of it. */
    function* findAgain(candidate: AuditSchedule, context: Context): Search<Evidence | undefined> {
      const all = yield* evidenceOf(rule, yield* context.run(candidate), context)
      const found = all.filter((it) => severityOf(it) >= severityOf(best))
      const mayShift = delays && suspect.mayShiftBlame
      return (
        found.find(({ causes }) => causes[0] === suspect.causes[0]) ??
        (mayShift ? found[0] : undefined)
      )
    }

    const confirmed = yield* findAgain(schedule, confirming)
    if (!confirmed) return
    // It is kept at once, in case time runs out as it is shrunk.
    bugs.add(confirmed)
    best = confirmed
    const shrunk = yield* shrinkSchedule(schedule, delays, function* (candidate) {
      const found = yield* findAgain(candidate, firstCheck)
      best = found ?? best
      return !!found
    })
    const evidence = shrunk !== schedule && (yield* findAgain(shrunk, confirming))
    if (evidence) bugs.add(evidence, confirmed)
  }

  return function* (trace, delays) {
    for (const rule of rules)
      for (const suspect of yield* evidenceOf(rule, trace, firstCheck))
        if (bugs.shouldInvestigate(suspect, !!delays))
          yield* investigate(rule, suspect, trace.schedule, delays)
  }
}
