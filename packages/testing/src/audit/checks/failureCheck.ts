import type { KnownEpic } from '@epickit/probe/epics/createRoster.ts'
import type { Trial } from '../../explore/runSchedule.ts'
import { placeOf } from '../../seal/callSite.ts'
import type { Check } from './Check.ts'
import { wasOvertaken } from './facts.ts'

/** The runs that fail by themselves: crashes, leaks, and the test's own `invariant` and `settled`. */
export const failureCheck: Check = ({ ownerOf, identify, visitor }, { trial }) => {
  if (!trial.failure || trial.failure.kind === 'unanswered') return []
  const { kind, message, cause } = trial.failure
  const sign = { is: 'failure' } as const
  if (kind === 'invariant' || kind === 'settled')
    return [{ kind, sign, trial, epic: lastToAct(trial), identity: [kind] }]
  if (kind === 'leak') {
    const epic = trial.leaks[0]?.epic
    const what = /^ {2}a (timer|subscription to \S+|call to [^(]+)/m.exec(message)?.[1]
    return [{ kind, sign, trial, epic, identity: [`leak ${ownerOf(epic, String(what))}`] }]
  }

  const request = trial.exchanges.find(
    ({ outcome, endedIn }) => outcome !== 'cancelled' && endedIn === trial.lastStep,
  )
  const [, what = ''] = /^At [^,]*, (.*)/.exec(message) ?? []
  const isReducers = what.startsWith('the reducer')
  const epic = isReducers
    ? emitterOfLast(trial)
    : (trial.trace.thrower ?? lastToAct(trial) ?? request?.cause.epic)
  // A mistake in the code that handles a failure throws one of these. The failure itself has no line of the app's.
  const isMistake =
    /^(Type|Reference|Range)Error/.test(String(cause)) && placeOf(cause) !== undefined
  const isUncaught = kind === 'error' && request?.outcome === 'failed' && !isReducers && !isMistake
  const place = isUncaught ? undefined : placeOf(cause)
  const identity: string[] = isUncaught
    ? identify('uncaught', request)
    : [`throws ${place ?? ownerOf(epic, '')} ${what.replace(/^.*? threw |\d+|\{.*/g, '')}`]
  // A reply that is too late may throw in several places, and be a race where it does not.
  if (request?.outcome === 'answered' && wasOvertaken(trial, request))
    identity.push(...identify('outrun', request))
  const restsOnGuess =
    visitor && !isUncaught && kind === 'error' && request?.outcome === 'failed' && !request.http
  return [
    {
      kind: restsOnGuess ? 'errorBody' : 'crash',
      sign: { ...sign, isUncaught, place },
      trial,
      epic,
      request,
      identity,
    },
  ]
}

function lastToAct({ trace, lastStep }: Trial): KnownEpic | undefined {
  const isLast = ({ step }: { step: number }): boolean => step === lastStep
  return (trace.emitted.filter(isLast).pop() ?? trace.heard.filter(isLast).pop())?.cause.epic
}

/** Or for an input that the reducer throws on, nobody. */
function emitterOfLast({ trace, run }: Trial): KnownEpic | undefined {
  const last = run.actions[run.actions.length - 1]?.action
  return trace.emitted.find(({ action }) => action === last)?.cause.epic
}
