import { describeInput, describeRequest } from '../report/describe.ts'
import { withoutFailures } from '../trace/AuditSchedule.ts'
import { isComplete } from '../trace/chains.ts'
import { failureThatEndedAnEpic } from '../trace/requests.ts'
import { actsFrom, inputAt, isSameSort } from '../trace/Trace.ts'
import type { Evidence, Rule } from './Rule.ts'

/** A failure ends an epic for good, as a `catchError` on its outer pipe does, and the same input is then ignored. */
export const epicEndedRule: Rule = {
  *check(trace, { run, causesAt }) {
    const request = isComplete(trace) && failureThatEndedAnEpic(trace)
    const first = request && inputAt(trace, request.cause.input)
    if (!first) return []
    const { epic } = request.cause
    const input = trace.inputs.find((it) => isSameSort(it, first) && it.turn > request.endedIn!)
    if (!input || actsFrom(trace, epic, input.turn)) return []

    // An epic that takes only one action is meant to end.
    const success = yield* run(withoutFailures(trace.schedule))
    const again = inputAt(success, input.index)
    if (!again || !actsFrom(success, epic, again.turn)) return []

    // The next input may ask for another URL.
    const list = request.http ? 'requests' : 'actions'
    const explain: Evidence['explain'] = (code) => ({
      headline: `When ${describeRequest(request)} fails, the epic ends for good, and the next ${describeInput(input)} is ignored.`,
      cure: 'move catchError inside the flattening operator. On the outer pipe it ends the epic at the first failure.',
      test: `${code.run('run', trace)}\nexpect(run.${list}.length).toBeGreaterThan(${trace.run[list].length})`,
    })
    const causes = causesAt('ended', request)
    return [{ kind: 'crash', symptom: 'epicEnded', trace, epic, request, causes, explain }]
  },
}
