import type { CheckedOptions } from '../../explore/checkExploration.ts'
import { placeOf } from '../../seal/callSite.ts'
import type { Evidence } from '../rules/Rule.ts'
import type { Finding } from '../types.ts'
import { describePlace } from './describe.ts'
import { drawRuns } from './drawRuns.ts'
import { testCodeFor } from './testCode.ts'

/** `auditedAt` stands in where no line of the app's is known. */
export function toFinding(
  evidence: Evidence,
  id: string,
  options: CheckedOptions,
  auditedAt: string,
): Finding<string> {
  const { kind, trace, epic, request, guess } = evidence
  const explanation = evidence.explain(testCodeFor(options))
  const { headline, details, paths = [], cure, test } = explanation
  const { runs = [{ trace, involved: request ? [request] : [] }] } = explanation
  const where = explanation.where ?? epic?.where ?? placeOf(request?.origin) ?? auditedAt
  const message = [
    headline,
    indent(drawRuns(runs)),
    details,
    guess && `This is only a doubt, since ${guess}`,
    cure && `The usual cure: ${cure}`,
    `It is ${epic ? `in the epic "${epic.name}", ` : ''}at ${describePlace(where)}.`,
    'To see it again:',
    indent(test),
  ]
  return {
    kind,
    id,
    message: message.filter(Boolean).join('\n\n'),
    where,
    ...(epic && { epic: epic.name }),
    input: trace.replay.input as Finding['input'],
    paths,
    replay: {
      ...trace.replay,
      mayFail: options.plan.mayFail ?? false,
      ...(trace.failure?.kind === 'error' && { strictErrors: true }),
    },
  }
}

function indent(text: string): string {
  return text.replace(/^(?=.)/gm, '  ')
}
