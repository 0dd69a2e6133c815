import { areEqual } from '@epickit/probe/values/differences.ts'
import { keyOf } from '../../stubs/createRequestLog.ts'
import type { Search } from '../../explore/Search.ts'
import { formatMs } from '../../text/formatMs.ts'
import { describeInput } from '../report/describe.ts'
import { isComplete } from '../trace/chains.ts'
import type { Pairing } from '../trace/pairRuns.ts'
import { hasSucceeded } from '../trace/requests.ts'
import type { Input, Trace } from '../trace/Trace.ts'
import type { Context } from './Rule.ts'

/** A run in which `second` came while `first` was still at work, paired with its baseline, in which it waited. */
export interface Hurried extends Pairing {
  baseline: Trace
  first: Input
  second: Input
  /** The beginning of a headline. */
  ifSoon: string
}

/** Runs a trace's baseline. Undefined unless both have the same inputs and no failure, so that only their pace differs. */
export function* besideBaseline(trace: Trace, context: Context): Search<Hurried | undefined> {
  const [first, second] = trace.inputs.slice(-2)
  const schedule = trace.schedule.baseline
  if (!schedule || !first || !second || !hasSucceeded(trace)) return undefined
  if (isDoneAgain(trace, first, second)) return undefined
  const baseline = yield* context.run(schedule)
  const pairing = isComplete(baseline) && (yield* context.pair(trace, baseline))
  if (!pairing || !pairing.hasSameInputs) return undefined
  const ifSoon = `If ${describeInput(second)} comes ${formatMs(second.at - first.at)} after ${describeInput(first)}`
  return { ...pairing, baseline, first, second, ifSoon }
}

/** Whether one action, given twice, sent the same requests twice with no timer. Nothing was lost then, so no baseline is needed. */
function isDoneAgain({ requests, timers }: Trace, first: Input, second: Input): boolean {
  const [before, again] = [first, second].map(({ index }) =>
    requests.filter(({ cause }) => cause.input === index).map(keyOf),
  )
  return first.choice === second.choice && timers.length === 0 && areEqual(before, again)
}
