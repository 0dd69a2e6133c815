import { areEqual } from '@epickit/probe/values/differences.ts'
import type { Trial } from '../../explore/runSchedule.ts'
import { keyOf, type Exchange } from '../../stubs/createExchanges.ts'
import { haveSameInputs, isHeeded, tickingFromMs } from './facts.ts'
import { changesAt } from './findOvertaking.ts'
import type { Path } from '@epickit/probe/values/paths.ts'
import { toText } from '@epickit/probe/values/toSource.ts'

const MAX_PATHS = 20

/** Whether two runs had the same inputs, made the same requests and got the same answers. */
export function areAlike(a: Trial, b: Trial): boolean {
  const ledger = haveSameInputs(a, b) && ledgerOf(a)
  return !!ledger && areEqual(ledger, ledgerOf(b))
}

/** For runs that differ only in the requests that followed others: the `paths` that none of those changed. */
export function changedOnlyByShared(a: Trial, b: Trial, paths: Path[]): Path[] {
  const askedByInputs = ({ exchanges, dispatched }: Trial): string[] =>
    exchanges.filter((it) => dispatched.some(({ step }) => step === it.startedIn)).map(keyOf)
  if (!haveSameInputs(a, b) || !areEqual(askedByInputs(a), askedByInputs(b))) return []
  const sharedSteps = (trial: Trial, other: Trial): Set<unknown> => {
    const replyOf = (run: Trial, it: Exchange): string => keyOf(it) + fateOf(run, it)
    const theirs = new Set(other.exchanges.map((it) => replyOf(other, it)))
    const replies = trial.exchanges.filter(
      (it) => it.outcome === 'answered' && theirs.has(replyOf(trial, it)),
    )
    return new Set([
      ...trial.dispatched.map(({ step }) => step),
      ...replies.map(({ endedIn }) => endedIn),
    ])
  }
  const runs = [
    [a, sharedSteps(a, b)],
    [b, sharedSteps(b, a)],
  ] as const
  return paths
    .slice(0, MAX_PATHS)
    .filter((path) =>
      runs.every(([trial, steps]) =>
        [...changesAt(trial, [path])].every((index) => steps.has(trial.actionSteps[index])),
      ),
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
    const { name, route, outcome, startedIn } = exchange
    const request = keyOf(exchange)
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

/** A reply that the epic had stopped waiting for was never got. */
function fateOf(trial: Trial, exchange: Exchange): string {
  const { outcome, http, endedIn } = exchange
  const answer = http ? { ...(exchange.answer as object), url: undefined } : exchange.answer
  if (outcome === 'cancelled')
    return trial.dispatched.some(({ step }) => step === endedIn) ? 'withdrawn' : outcome
  return `${isHeeded(trial, exchange) ? '' : 'unheeded'} ${outcome} ${toText(answer)}`
}
