import { areEqual } from '../compare/differences.ts'
import type { Trial } from '../explore/runSchedule.ts'
import type { Exchange } from '../stubs/createExchanges.ts'
import { toSource } from '../text/toSource.ts'

/** Whether two runs had the same inputs, made the same requests and got the same answers. */
export function areAlike(a: Trial, b: Trial): boolean {
  const inputsOf = ({ dispatched }: Trial): unknown[] =>
    dispatched.map(({ at, choice, action }) => [at, choice, typeof action === 'function' || action])
  const ledger = areEqual(inputsOf(a), inputsOf(b)) && ledgerOf(a)
  return !!ledger && areEqual(ledger, ledgerOf(b))
}

/** From when a run that never falls quiet is taken to be only ticking over. */
export function tickingFromMs({ run, dispatched, timers, exchanges }: Trial): number {
  const isQuiet = timers.length === 0 && exchanges.every(({ outcome }) => outcome !== 'pending')
  return isQuiet ? Infinity : ((dispatched[dispatched.length - 1]?.at ?? 0) + run.endedAt) / 2
}

/** Whether anything came of a reply. Nothing does when switchMap has left its promise behind. */
export function isHeeded({ actionSteps, exchanges }: Trial, { endedIn = -1 }: Exchange): boolean {
  return actionSteps.includes(endedIn) || exchanges.some(({ startedIn }) => startedIn === endedIn)
}

/**
 * The requests and their answers, in no order, or nothing if the run is not at rest. A poll counts
 * once, however often it has come round.
 */
function ledgerOf(trial: Trial): string[] | undefined {
  const fromMs = tickingFromMs(trial)
  const polled = new Set(
    trial.exchanges.filter(({ startedAt }) => startedAt >= fromMs).map(({ name }) => name),
  )
  const polls = new Set<string>()
  const lines: string[] = []

  for (const exchange of trial.exchanges) {
    const { name, args, outcome, answer } = exchange
    if (polled.has(name) ? outcome === 'failed' : outcome === 'pending') return undefined
    const request = name + toSource(args)
    if (polled.has(name)) polls.add(request + toSource(answer))
    else lines.push(wasReceived(trial, exchange) ? request + outcome + toSource(answer) : request)
  }
  return [...lines, ...polls].sort()
}

/** A reply that the epic had stopped waiting for is as good as cancelled, unless a write displaced a write. */
function wasReceived(trial: Trial, exchange: Exchange): boolean {
  const { outcome, isWrite, route, startedIn, endedIn = 0 } = exchange
  if (outcome === 'cancelled') return false
  return (
    isHeeded(trial, exchange) ||
    (isWrite &&
      trial.exchanges.some(
        (other) =>
          other.route === route && other.startedIn > startedIn && other.startedIn < endedIn,
      ))
  )
}
