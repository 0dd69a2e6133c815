// A loop is work that has come round several times and is still going, such as a poll or a ticker.
import { toText } from '@epickit/probe/values/toSource.ts'
import type { Cause } from '../../clock/createClock.ts'
import { MIN_ROUNDS } from '../guesses/thresholds.ts'
import { PathSet } from './PathSet.ts'
import { hasReply, questionOf } from './requests.ts'
import { pathsBetween } from './states.ts'
import { last, typeOf, type LoggedRequest, type Trace } from './Trace.ts'

export interface Loop {
  cause: Cause
  /** Its last request's, or for a ticker its action's type. */
  name: string
  request?: LoggedRequest
  /** What it does in every round. Two loops with one key do the same work. */
  key: string
}

function causesStillAtWork({ pendingTimers, requests }: Trace): Cause[] {
  const pending = requests.filter(({ outcome }) => outcome === 'pending')
  return [...pendingTimers, ...pending].map(({ cause }) => cause)
}

/** A retry is no loop: it ends when the server is back. */
export function loopsIn(trace: Trace): Loop[] {
  return causesStillAtWork(trace).flatMap((cause): Loop[] => {
    const isOwn = (it: { cause: Cause }): boolean =>
      it.cause.input === cause.input && it.cause.epic === cause.epic
    const requests = trace.requests.filter((it) => isOwn(it) && hasReply(it))
    const request = last(requests)
    if (request) {
      const rounds = requests.filter(
        (it) => it.route === request.route && it.outcome === 'answered',
      )
      const isLoop = request.outcome === 'answered' && rounds.length > 1
      return isLoop
        ? [{ cause, name: request.name, request, key: keyOf(rounds.map(questionOf)) }]
        : []
    }
    const actions = trace.emitted.filter(isOwn).map(({ action }) => action)
    const name = typeOf(last(actions))
    const rounds = actions.filter((action) => typeOf(action) === name)
    return rounds.length > 1 ? [{ cause, name, key: keyOf(rounds) }] : []
  })
}

/** What the last two rounds have in common, which leaves out a count or the time. */
function keyOf(rounds: unknown[]): string {
  const [before, latest] = rounds.slice(-2)
  return toText(new PathSet(pathsBetween(before, latest)).mask(latest))
}

/** The turns in which loops went round again. What they change never comes to rest. */
export function repeatedTurnsIn(trace: Trace): Set<number> {
  const atWork = new Set(causesStillAtWork(trace).map(({ input }) => input))
  const turnsOfEach = new Map<string, Set<number>>()
  for (const { input, action, turn } of trace.actions) {
    const sort = `${input} ${typeOf(action)}`
    if (atWork.has(input)) turnsOfEach.set(sort, (turnsOfEach.get(sort) ?? new Set()).add(turn))
  }
  const loops = [...turnsOfEach.values()].filter(({ size }) => size >= MIN_ROUNDS)
  return new Set(loops.flatMap((turns) => [...turns].slice(1)))
}
