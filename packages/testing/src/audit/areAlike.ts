import { areEqual } from '@epickit/probe/values/differences.ts'
import type { Trial } from '../explore/runSchedule.ts'
import type { Exchange } from '../stubs/createExchanges.ts'
import { toSource } from '@epickit/probe/values/toSource.ts'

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
export function isHeeded(
  { actionSteps, timerSteps, exchanges }: Trial,
  { endedIn = -1 }: Exchange,
): boolean {
  return (
    actionSteps.includes(endedIn) ||
    timerSteps.has(endedIn) ||
    exchanges.some(({ startedIn }) => startedIn === endedIn)
  )
}

/** The requests and their answers, or nothing if the run is not at rest. */
function ledgerOf(trial: Trial): unknown {
  const { exchanges } = trial
  const fromMs = tickingFromMs(trial)
  const polled = new Set(
    exchanges.filter(({ startedAt }) => startedAt >= fromMs).map(({ name }) => name),
  )
  const replySteps = new Set(
    exchanges.map(({ outcome, endedIn }) => outcome !== 'cancelled' && endedIn),
  )
  // A poll counts once, however often it has come round.
  const polls = new Set<string>()
  const answers: string[] = []
  const orders = new Map<string, string[]>()

  for (const exchange of exchanges) {
    const { name, args, route, outcome, startedIn } = exchange
    const request = name + toSource(args)
    if (polled.has(name) ? outcome === 'failed' : outcome === 'pending') return undefined
    if (outcome === 'pending') continue
    if (polled.has(name)) polls.add(request + fateOf(trial, exchange))
    else {
      answers.push(request + fateOf(trial, exchange))
      // Whether a user asks before a reload or after it is another input, not another timing.
      orders.set(route, [
        ...(orders.get(route) ?? []),
        replySteps.has(startedIn) ? 'follow-up' : request,
      ])
    }
  }
  // A deadline that passes in only one of the runs is an answer of its own.
  const isTimers = (step?: number): boolean =>
    !replySteps.has(step) && !trial.dispatched.some((input) => input.step === step)
  const timed = trial.run.actions.filter((_, index) => isTimers(trial.actionSteps[index]))
  return [answers.sort(), polls, orders, new Set(timed.map(({ action }) => action.type))]
}

/** A reply that the epic had stopped waiting for was never got, unless a write displaced a write. */
function fateOf(trial: Trial, exchange: Exchange): string {
  const { outcome, answer, isWrite, route, startedIn, endedIn = 0 } = exchange
  if (outcome === 'cancelled')
    return trial.dispatched.some(({ step }) => step === endedIn) ? 'withdrawn' : outcome
  const isDisplaced =
    isWrite &&
    trial.exchanges.some(
      (other) => other.route === route && other.startedIn > startedIn && other.startedIn < endedIn,
    )
  return `${isDisplaced || isHeeded(trial, exchange) ? '' : 'unheeded'} ${outcome} ${toSource(answer)}`
}
