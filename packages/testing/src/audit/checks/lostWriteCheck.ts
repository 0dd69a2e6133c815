import { areEqual, differences } from '@epickit/probe/values/differences.ts'
import { isObject } from '@epickit/probe/values/kinds.ts'
import { partsOf, valueAt } from '@epickit/probe/values/paths.ts'
import type { Trial } from '../../explore/runSchedule.ts'
import type { Search } from '../../explore/Search.ts'
import { keyOf, type Exchange } from '../../stubs/createExchanges.ts'
import { mapReplies, type Case, type Check, type Lab } from './Check.ts'
import type { Evidence } from './Evidence.ts'
import {
  answerOf,
  changesIn,
  haveSameInputs,
  isComplete,
  isHeeded,
  isSameAt,
  leavesOf,
  pathsBetween,
  stateBefore,
  targetOf,
  twinIn,
  upToList,
} from './facts.ts'
import { holdsOnlyReply } from './holdsOnlyReply.ts'

/** A stub that is named so, and is given a key and a value, replaces what was stored under that key. */
const REPLACING_NAME = /(^|\.)(set|put|save|store|write|cache)[^.]*$/

/** A write whose reply reaches nobody, since the epic has turned to a newer input. */
export const lostWriteCheck: Check = function* (lab, examined) {
  const { trial, schedule } = examined
  const found: Evidence[] = []
  if (!isComplete(trial)) return found

  for (const request of trial.exchanges) {
    // Whether a stub writes shows only beside a calm run.
    const mayWrite = request.isWrite || (schedule.calm && request.isGuessed && !request.http)
    if (!mayWrite || request.outcome === 'pending' || isHeeded(trial, request)) continue
    const evidence = yield* judge(lab, examined, request)
    if (evidence) found.push(evidence)
  }
  return found
}

function* judge(lab: Lab, examined: Case, request: Exchange): Search<Evidence | undefined> {
  const { trial } = examined
  const { cause, startedIn, endedIn = 0, outcome } = request
  const isMeanwhile = (step: number): boolean =>
    outcome === 'cancelled' ? step === endedIn : step > startedIn && step < endedIn
  const isOwn = (it: Pick<Exchange, 'cause'>): boolean =>
    it.cause.epic === cause.epic && it.cause.input !== cause.input

  const input = trial.dispatched.find(
    ({ step, index }) => isMeanwhile(step) && index !== cause.input,
  )
  const next = trial.exchanges.find((it) => isOwn(it) && isMeanwhile(it.startedIn))
  const isSuperseded = !!next || trial.timerLog.some((it) => isOwn(it) && isMeanwhile(it.setIn))
  if (!isSuperseded && (!input || isCalledOff(trial, request, input.step))) return undefined
  // A retry loses nothing, and nor does the same DELETE or PUT twice.
  const isSentAgain = trial.exchanges.some(
    (it) => it.startedIn > startedIn && keyOf(it) === keyOf(request),
  )
  if (isSentAgain && !(input && request.http?.method === 'POST')) return undefined
  if (outcome !== 'cancelled' && !(yield* wasAwaited(lab, examined, request))) return undefined

  const nature = request.isGuessed ? yield* natureOf(lab, examined, request) : 'write'
  if (nature === 'read') return undefined
  const isLost = isSuperseded && nature === 'write' && !mayBeLetGo(lab, request, next)
  return {
    kind: isLost ? 'lostWrite' : 'droppedWrite',
    sign: { is: 'lostWrite', next, input },
    ...{ trial, epic: cause.epic, request },
    identity: lab.identify('drops', request),
  }
}

/**
 * A write that is not aborted is still made. An autosave lets it go when a newer one has another value
 * for the same place, and a load when it was only putting a reply in storage.
 */
function mayBeLetGo(lab: Lab, write: Exchange, next: Exchange | undefined): boolean {
  if (write.outcome === 'cancelled') return false
  const isReplaced = !!next && targetOf(write) === targetOf(next)
  if (write.http) return isReplaced && write.http.method === 'PUT'
  const isStorage = REPLACING_NAME.test(write.name) && targetOf(write) !== write.name
  return isStorage && (isReplaced || holdsOnlyReply(write, lab.startDate + write.startedAt))
}

/** As by a Cancel button: the input that ended the request has also undone something that its start did. */
function isCalledOff(trial: Trial, { cause, startedIn }: Exchange, step: number): boolean {
  const from = trial.dispatched.find(({ index }) => index === cause.input)?.step ?? startedIn
  const [before, after] = [stateBefore(trial, step), stateBefore(trial, step + 1)]
  return changesIn(trial, from, step - 1).some((path) => !isSameAt(path, before, after))
}

/**
 * A promise cannot be cancelled, so its reply only goes unheeded. It was dropped if it is heeded when
 * it comes at once, and if not even its failure is heeded now.
 */
function* wasAwaited(lab: Lab, { trial, schedule }: Case, request: Exchange): Search<boolean> {
  const alikeIn = ({ exchanges }: Trial): Exchange[] =>
    exchanges.filter(
      (it) => it.cause.input === request.cause.input && targetOf(it) === targetOf(request),
    )
  const isHeededIn = (other: Trial): boolean => {
    // A value that holds the clock's time differs from run to run, and is known by its turn.
    const twin = twinIn(other, request) ?? alikeIn(other)[alikeIn(trial).indexOf(request)]
    return !!twin && isHeeded(other, twin)
  }
  const prompt = yield* lab.run(mapReplies(schedule, ({ fails }) => ({ afterMs: 0, fails })))
  if (!isHeededIn(prompt)) return false
  return (
    request.outcome === 'failed' ||
    !isHeededIn(yield* lab.run(mapReplies(schedule, (reply) => ({ ...reply, fails: true }))))
  )
}

/** A POST or a stub may only read. That shows in what its reply does to the state. */
function* natureOf(
  lab: Lab,
  { trial, schedule }: Case,
  request: Exchange,
): Search<'read' | 'write' | 'unclear'> {
  const calm = yield* lab.run(schedule.calm ?? mapReplies(schedule, () => ({ afterMs: 0 })))
  const twin = twinIn(calm, request)
  if (twin?.outcome !== 'answered') return request.isWrite ? 'write' : 'read'
  const isMissed =
    haveSameInputs(trial, calm) &&
    pathsBetween(calm.run.state, trial.run.state).some((path) => !lab.isIgnored(path))
  const isStored = storesItsAnswer(calm, twin)
  if (!request.isWrite) {
    if (!isMissed || isStored || changesIn(calm, twin.endedIn!).length === 0) return 'read'
    // There is no telling whether a yes or a no in the state came from the answer.
    return typeof twin.answer === 'boolean' ? 'unclear' : 'write'
  }
  // A write is answered with the thing that it wrote, and a search with a list.
  return isStored && request.http && holdsList(answerOf(twin))
    ? isMissed
      ? 'unclear'
      : 'read'
    : 'write'
}

/** Whether the state took something from the reply that the request itself did not say. */
function storesItsAnswer(trial: Trial, request: Exchange): boolean {
  const answer = answerOf(request)
  const asked = new Set(leavesOf(request.args))
  const news = new Set(leavesOf(answer).filter((leaf) => !asked.has(leaf)))
  const changes = differences(
    stateBefore(trial, request.endedIn!),
    stateBefore(trial, request.endedIn! + 1),
  )
  const stored = Array.from(changes, ({ path }) =>
    valueAt(stateBefore(trial, request.endedIn! + 1), upToList(path)),
  )
  const isAnswer = (value: unknown): boolean =>
    value === answer || (isObject(answer) && areEqual(value, answer))
  return stored.some(
    (value) =>
      (leavesOf(answer).length > 0 && isAnswer(value)) ||
      leavesOf(value).some((leaf) => news.has(leaf)),
  )
}

function holdsList(value: unknown, depth = 3): boolean {
  return (
    Array.isArray(value) ||
    (depth > 0 && [...partsOf(value).values()].some((part) => holdsList(part, depth - 1)))
  )
}
