import { formatPath } from '@epickit/probe/values/paths.ts'
import type { Brief } from '../../explore/checkExploration.ts'
import { placeOf } from '../../seal/callSite.ts'
import { triggerOf, type Evidence, type SignName } from '../checks/Evidence.ts'
import type { Finding } from '../types.ts'
import { describeInput } from './describe.ts'
import { drawRuns } from './drawRuns.ts'
import {
  explainEpicEnded,
  explainFailure,
  explainLoop,
  explainPileUp,
  explainStopped,
} from './explainFailures.ts'
import { explainOffEarly, explainStuck } from './explainFlags.ts'
import { explainRace } from './explainRace.ts'
import {
  explainPostponed,
  explainStaleData,
  explainStillPolling,
  explainUnsentWrite,
} from './explainSpacing.ts'
import { explainDuplicate, explainRepeated, explainStillborn } from './explainWaste.ts'
import { explainLostWrite, explainSilentFailure } from './explainWrites.ts'
import type { Explain } from './Explanation.ts'

const EXPLAIN: { [Name in SignName]: Explain<Name> } = {
  failure: explainFailure,
  epicEnded: explainEpicEnded,
  stopped: explainStopped,
  loop: explainLoop,
  pileUp: explainPileUp,
  race: explainRace,
  stuck: explainStuck,
  offEarly: explainOffEarly,
  lostWrite: explainLostWrite,
  silentFailure: explainSilentFailure,
  unsentWrite: explainUnsentWrite,
  stillPolling: explainStillPolling,
  postponed: explainPostponed,
  staleData: explainStaleData,
  stillborn: explainStillborn,
  repeated: explainRepeated,
  duplicate: explainDuplicate,
}

/** `auditedAt` stands in where no line of the app's is known. */
export function toFinding(
  evidence: Evidence,
  brief: Brief,
  auditedAt: string,
): Finding<Evidence['kind']> {
  const { kind, sign, trial, epic, request } = evidence
  const explanation = (EXPLAIN[sign.is] as Explain<SignName>)(evidence, brief)
  const {
    headline,
    runs = [{ trial, involved: request ? [request] : [] }],
    details,
    paths = [],
    cure,
    test,
  } = explanation
  const where =
    (sign.is === 'failure' && sign.place) || (epic?.where ?? placeOf(request?.origin) ?? auditedAt)
  const message = [
    headline,
    indent(drawRuns(runs)),
    details,
    cure && `The usual cure: ${cure}`,
    `It is ${epic ? `in the epic "${epic.name}", ` : ''}at ${shortly(where)}.`,
    'To see it again:',
    indent(test),
  ]
  return {
    kind,
    id: idOf(evidence),
    message: message.filter(Boolean).join('\n\n'),
    where,
    ...(epic && { epic: epic.name }),
    input: trial.replay.input as Finding['input'],
    paths,
    replay: {
      ...trial.replay,
      mayFail: brief.plan.mayFail ?? false,
      ...(trial.failure?.kind === 'error' && { strictErrors: true }),
    },
  }
}

/** From what the app does, which no seed, line number or renamed function changes. */
export function idOf(evidence: Evidence, trigger = triggerOf(evidence)): string {
  const { kind, sign, request } = evidence
  if (sign.is === 'duplicate') return `${kind}:${formatPath(sign.path)}`
  if (kind === 'invariant' || kind === 'settled') return `${kind}:test`
  if (sign.is === 'unsentWrite')
    return [kind, describeInput(evidence.trial.dispatched.slice(-2)[0]!), request?.route].join(':')
  const variant =
    sign.is === 'race' && !sign.isSuperseded
      ? 'overtaken'
      : sign.is === 'stuck'
        ? sign.fate
        : sign.is === 'failure' && !sign.isUncaught && kind !== 'leak'
          ? 'throws'
          : undefined
  return [kind, trigger, request?.route, variant].filter(Boolean).join(':')
}

/** From the project's folder, if it is in there. */
function shortly(where: string): string {
  const folder = (globalThis as Partial<typeof globalThis>).process?.cwd?.()
  const isInside = folder && where.startsWith(folder) && /[\\/]/.test(where.charAt(folder.length))
  return isInside ? where.slice(folder.length + 1) : where
}

function indent(text: string): string {
  return text.replace(/^(?=.)/gm, '  ')
}
