import { MARK } from '@epickit/probe/recording/marks.ts'
import type { Trial } from '../../explore/runSchedule.ts'
import { answerOf, leavesOf } from '../checks/facts.ts'

/** The error that ended the run, if what was being handled held a hidden secret, as a token that is decoded does. */
export function crashOnSecret({
  failure,
  run,
  actionSteps,
  exchanges,
  lastStep,
}: Trial): string | undefined {
  if (failure?.kind !== 'error') return undefined
  const handled = [
    run.actions.filter((_, index) => actionSteps[index] === lastStep).map(({ action }) => action),
    exchanges.filter(({ endedIn }) => endedIn === lastStep).map(answerOf),
    // At the start it is the first state, and what `dependencies` have in storage.
    failure.at === 0 ? [run.state, run.calls] : [],
  ]
  const error = String(failure.cause)
  return [error, ...leavesOf(handled, 8)].some((text) => MARK.test(text)) ? error : undefined
}
