import { isMadeUp } from '../guesses/usualFailures.ts'
import type { Evidence, Rule } from './Rule.ts'
import { isFinding } from './severity.ts'

const GUESS =
  "the audit made up the error's shape. If your server's are always the same, give the route a `failure`."

/** Lowers a rule's findings to doubts where they rest on an error that the server may never send. */
export function doubtMadeUpErrors(rule: Rule): Rule {
  const lower = (evidence: Evidence): Evidence =>
    isFinding(evidence)
      ? {
          ...evidence,
          kind: 'errorBody',
          symptom: undefined,
          guess: GUESS,
          loweredFrom: evidence.kind,
        }
      : evidence

  return {
    ...rule,
    *check(trace, context) {
      const result = rule.check(trace, context)
      const found = Array.isArray(result) ? result : yield* result
      return trace.requests.some(({ failure }) => isMadeUp(failure)) ? found.map(lower) : found
    },
  }
}
