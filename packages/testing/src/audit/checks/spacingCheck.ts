import { areEqual } from '@epickit/probe/values/differences.ts'
import { partsOf, valueAt } from '@epickit/probe/values/paths.ts'
import type { Dispatched, Trial } from '../../explore/runSchedule.ts'
import { keyOf, type Exchange } from '../../stubs/createExchanges.ts'
import type { Check, Lab } from './Check.ts'
import type { Evidence, Sign } from './Evidence.ts'
import {
  changesIn,
  haveSameInputs,
  isComplete,
  isHeeded,
  isSameAt,
  stateBefore,
  targetOf,
  tickingFromMs,
  twinIn,
  upToList,
} from './facts.ts'

/** The same two inputs, the second of them sooner in the `quick` run. */
interface Pair {
  quick: Trial
  calm: Trial
  first: Dispatched
  second: Dispatched
}

const KINDS = {
  unsentWrite: 'unsentWrite',
  stillPolling: 'stillPolling',
  postponed: 'postponedWrite',
  staleData: 'droppedRead',
} as const

/** What goes differently when an input comes before the one before it has come to rest. */
export const spacingCheck: Check = function* (lab, { trial: quick, schedule }) {
  const [first, second] = quick.dispatched.slice(-2)
  if (!schedule.calm || !first || !second || !isComplete(quick)) return []
  if (quick.exchanges.some(({ outcome }) => outcome === 'failed')) return []
  if (isDoneAgain(quick, first, second)) return []
  const calm = yield* lab.run(schedule.calm)
  if (!isComplete(calm) || !haveSameInputs(quick, calm)) return []

  const pair = { quick, calm, first, second }
  return [unsentWrite, stillPolling, postponed, staleData].flatMap((look): Evidence[] => {
    const [sign, request] = look(pair, lab) ?? []
    if (!sign || !request) return []
    const { epic } = request.cause
    const kind = KINDS[sign.is]
    // One epic may save for many others, and any of those may be the one that drops a write.
    const symptom =
      kind === 'unsentWrite' ? `unsent ${String((first.action as { type?: unknown }).type)}` : kind
    const identity = lab.identify(kind === 'droppedRead' ? 'drops' : symptom, request)
    const partOf = kind === 'unsentWrite' ? lab.identify('drops', request) : undefined
    return [{ kind, sign, trial: quick, epic, request, identity, partOf }]
  })
}

/** The same input has led to the same requests again, with no timer: nothing was left out. */
function isDoneAgain(
  { exchanges, timerLog }: Trial,
  first: Dispatched,
  second: Dispatched,
): boolean {
  const [before, again] = [first, second].map(({ index }) =>
    exchanges.filter(({ cause }) => cause.input === index).map(keyOf),
  )
  return first.choice === second.choice && timerLog.length === 0 && areEqual(before, again)
}

type Look<Name extends Sign['is']> = (pair: Pair, lab: Lab) => [Sign<Name>, Exchange] | undefined

/** A debounce may skip a write, as long as the last one to each place is sent. */
const unsentWrite: Look<'unsentWrite'> = (pair) => {
  const { quick, calm, first, second } = pair
  const unsent = calm.exchanges.find((write) => {
    if (!write.isWrite || write.cause.input !== first.index) return false
    const isSent = quick.exchanges.some((it) => keyOf(it) === keyOf(write))
    const isReplaced = calm.exchanges.some(
      (it) => it.startedIn > write.startedIn && targetOf(it) === targetOf(write),
    )
    // A batch may hold it, under the same name.
    const isCovered = quick.exchanges.some(
      (it) => it.startedAt >= second.at && targetOf(it) === targetOf(write),
    )
    return !isSent && !isCovered && !isReplaced
  })
  return unsent && !isUndone(pair)
    ? [{ is: 'unsentWrite', calm, input: second }, unsent]
    : undefined
}

/** As by Undo or Cancel: the second input has put back all that the first did, other than its flags. */
function isUndone({ quick, first, second }: Pair): boolean {
  const done = changesIn(quick, first.step, second.step - 1)
  return (
    done.length > 0 &&
    done.every((path) => isSameAt(path, stateBefore(quick, first.step), quick.run.state))
  )
}

/** The second input stops a poll in the calm run, and has come too soon to in the quick one. */
const stillPolling: Look<'stillPolling'> = ({ quick, calm, first, second }) => {
  const polledIn = (trial: Trial): Exchange[] =>
    trial.exchanges.filter(({ startedAt }) => startedAt >= tickingFromMs(trial))
  const poll = polledIn(quick).find(
    (it) =>
      it.cause.input === first.index &&
      twinIn(calm, it) &&
      !polledIn(calm).some(({ name }) => name === it.name),
  )
  return poll && [{ is: 'stillPolling', calm, input: second }, poll]
}

/** An input that leads to no write of its own puts off another's. */
const postponed: Look<'postponed'> = ({ quick, calm, first, second }) => {
  const write = calm.exchanges.find(({ isWrite, cause }) => isWrite && cause.input === first.index)
  if (!write || calm.exchanges.some(({ cause }) => cause.input === second.index)) return undefined
  const late = quick.exchanges.find((it) => keyOf(it) === keyOf(write))
  const byMs =
    late && write.startedAt > second.at && !write.follows ? late.startedAt - write.startedAt : 0
  return late && byMs === second.at - first.at
    ? [{ is: 'postponed', calm, input: second, byMs }, late]
    : undefined
}

/** A read is dropped and never made again. The state has moved on as the first input asked, and still holds the old data. */
const staleData: Look<'staleData'> = ({ quick, calm, first, second }, { isIgnored, flags }) => {
  const read = quick.exchanges.find(
    (it) => it.cause.input === first.index && it.outcome !== 'pending' && !isHeeded(quick, it),
  )
  const twin = read && twinIn(calm, read)
  if (!read || read.isWrite || twin?.outcome !== 'answered') return undefined
  if (
    quick.exchanges.some(
      ({ route, startedIn }) => route === read.route && startedIn > read.startedIn,
    )
  )
    return undefined

  const [before, { state }] = [stateBefore(quick, first.step), quick.run]
  const hasMovedOn = changesIn(quick, first.step).some(
    (path) => !isSameAt(path, before, state) && isSameAt(path, calm.run.state, state),
  )
  const path = changesIn(calm, twin.endedIn!)
    .map(upToList)
    .find(
      (it) =>
        partsOf(valueAt(state, it)).size > 0 &&
        isSameAt(it, before, state) &&
        !isSameAt(it, calm.run.state, state) &&
        !isIgnored(it),
    )
  return path && hasMovedOn && flags.onIn(state).length === 0
    ? [{ is: 'staleData', calm, input: second, path }, read]
    : undefined
}
