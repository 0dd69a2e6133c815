import type { KnownEpic } from '@epickit/probe/epics/createRoster.ts'
import { isError } from '@epickit/probe/values/kinds.ts'
import { describeError, describeLastActions } from '../../run/describeActivity.ts'
import { isOverflow } from '../../run/noteOverflow.ts'
import { placeOf } from '../../seal/callSite.ts'
import { formatMs } from '../../text/formatMs.ts'
import { describeRequest } from '../report/describe.ts'
import { replyIn, wasOvertaken } from '../trace/requests.ts'
import { emitterOf, last, type LoggedRequest, type Trace } from '../trace/Trace.ts'
import type { Context, Evidence, Rule } from './Rule.ts'

const CURES = {
  uncaught:
    'catch the error on the request, inside the flattening operator. Uncaught, it ends the epic, and under combineEpics every other epic too.',
  late: 'expect the state to have moved on since the request was sent, or cancel the request when it does.',
  shape:
    "check that the stub's answer has the shape of the real one. If it has, the code cannot handle an ordinary answer.",
  impossible:
    'guard against that state. If no user can dispatch this action in it, give `actions` a function of the state.',
}
const GUESS =
  "a recording has no error for this dependency, so the audit made one up. Give the real one in `dependencies`, as `respond`'s `error`."

/** The runs that fail by themselves: crashes, leaks, and the test's own `invariant` and `settled`. */
export const failedRunRule: Rule = {
  check(trace, context) {
    const { failure, culprit } = trace
    if (!failure || !culprit || failure.kind === 'unanswered') return []
    const { kind } = failure
    const explain = explainAs(trace, `At ${formatMs(failure.at)}`)

    if (kind === 'invariant' || kind === 'settled')
      return [{ kind, trace, epic: lastToAct(trace), causes: [kind], id: 'test', explain }]
    if (kind === 'leak') {
      const causes = [context.causeIn('leak', culprit.epic, culprit.leaked)]
      return [{ kind, trace, epic: culprit.epic, causes, explain }]
    }
    return [toCrash(trace, context)]
  },
}

function toCrash(trace: Trace, { causeIn, causesAt, visitor }: Context): Evidence {
  const { kind, cause: error, at } = trace.failure!
  const { isReducer, epic: thrower } = trace.culprit!
  const request = replyIn(trace, trace.lastTurn)
  const epic = isReducer
    ? emitterOf(trace, last(trace.actions)?.action)
    : (thrower ?? lastToAct(trace) ?? request?.cause.epic)

  const followsFailure = kind === 'error' && request?.outcome === 'failed'
  const isUncaught = followsFailure && !isReducer && !isMistake(error)
  const where = isUncaught ? undefined : placeOf(error)
  // One line may throw for each id or row, and is still one bug.
  const sort = kind === 'error' ? describeError(error).replace(/\d+|\{.*/g, '') : kind
  const causes: string[] = isUncaught
    ? causesAt('uncaught', request)
    : [causeIn(`throws ${sort}`, where ? undefined : epic, where)]
  // A late reply may throw in one run and overwrite data in another. This key makes those one bug.
  if (request?.outcome === 'answered' && wasOvertaken(trace, request))
    causes.push(...causesAt('overtaken', request))
  const isGuess = !!visitor && followsFailure && !isUncaught && !request.http

  const when = request && kind === 'error' ? describeReply(request) : `At ${formatMs(at)}`
  const cure = isUncaught ? CURES.uncaught : cureForThrow(trace, request)
  return {
    kind: isGuess ? 'errorBody' : 'crash',
    guess: isGuess ? GUESS : undefined,
    loweredFrom: 'crash',
    variant: isUncaught ? undefined : 'throws',
    trace,
    epic,
    request,
    causes,
    explain: (code) => ({
      ...explainAs(trace, when)(code),
      where,
      cure: kind === 'error' && !isOverflow(error) ? cure : undefined,
    }),
  }
}

/** Whether the error is a slip in the app's code, such as reading a field of null, and not the request's own failure. */
function isMistake(error: unknown): boolean {
  const names = ['TypeError', 'ReferenceError', 'RangeError']
  return isError(error) && names.includes(error.name) && placeOf(error) !== undefined
}

function lastToAct({ emitted, heard, lastTurn }: Trace): KnownEpic | undefined {
  return [last(emitted), last(heard)].find((it) => it?.turn === lastTurn)?.cause.epic
}

function explainAs(trace: Trace, when: string): Evidence['explain'] {
  return (code) => ({
    headline: `${when}, ${trace.culprit!.what}`,
    details: describeLastActions(trace.run.actions).trimStart(),
    test: `await simulateAsync(${code.scenario(trace)})`,
  })
}

function describeReply(request: LoggedRequest): string {
  const status = request.failure ? ` with a ${request.failure.status}` : ''
  return `When ${describeRequest(request)} ${request.outcome === 'failed' ? `failed${status}` : 'was answered'}`
}

/** A failure that was caught and then mishandled has no usual cure: the line that threw says more. */
function cureForThrow(trace: Trace, request: LoggedRequest | undefined): string | undefined {
  if (!request) return CURES.impossible
  if (request.outcome === 'failed') return undefined
  const hasMovedOn = trace.actions.some(
    ({ turn }) => turn > request.startedIn && turn < request.endedIn!,
  )
  return hasMovedOn || wasOvertaken(trace, request) ? CURES.late : CURES.shape
}
