import { areEqual } from '@epickit/probe/values/differences.ts'
import { keyOf } from '../../stubs/createRequestLog.ts'
import type { Search } from '../../explore/Search.ts'
import { formatMs } from '../../text/formatMs.ts'
import { describeInput } from '../report/describe.ts'
import { isComplete } from '../trace/chains.ts'
import type { Pairing } from '../trace/pairRuns.ts'
import { failuresIn } from '../trace/requests.ts'
import type { Input, Trace } from '../trace/Trace.ts'
import type { Context } from './Rule.ts'

/** A run whose last input came before the one before it was at rest, and the baseline, in which it came after. */
export interface Hurried extends Pairing {
  baseline: Trace
  first: Input
  second: Input
  /** The beginning of a headline. */
  ifSoon: string
}

/** For the rules that look at what hurrying changes. Undefined unless that is all that differs. */
export function* besideBaseline(trace: Trace, context: Context): Search<Hurried | undefined> {
  const [first, second] = trace.inputs.slice(-2)
  const schedule = trace.schedule.baseline
  if (!schedule || !first || !second || !isComplete(trace) || failuresIn(trace).length > 0)
    return undefined
  if (isDoneAgain(trace, first, second)) return undefined
  const baseline = yield* context.run(schedule)
  const pairing = isComplete(baseline) && (yield* context.pair(trace, baseline))
  if (!pairing || !pairing.hasSameInputs) return undefined
  const ifSoon = `If ${describeInput(second)} comes ${formatMs(second.at - first.at)} after ${describeInput(first)}`
  return { ...pairing, baseline, first, second, ifSoon }
}

/** The same input has led to the same requests again, with no timer: nothing was left out, so a run is saved. */
function isDoneAgain({ requests, timers }: Trace, first: Input, second: Input): boolean {
  const [before, again] = [first, second].map(({ index }) =>
    requests.filter(({ cause }) => cause.input === index).map(keyOf),
  )
  return first.choice === second.choice && timers.length === 0 && areEqual(before, again)
}
