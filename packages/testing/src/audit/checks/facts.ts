// Small questions that several checks ask of a run.
import type { KnownEpic } from '@epickit/probe/epics/createRoster.ts'
import { areEqual, differences } from '@epickit/probe/values/differences.ts'
import { parseJson } from '@epickit/probe/values/parseJson.ts'
import { partsOf, valueAt, type Path } from '@epickit/probe/values/paths.ts'
import { preview } from '@epickit/probe/values/toSource.ts'
import type { Dispatched, Trial } from '../../explore/runSchedule.ts'
import { keyOf, type Exchange } from '../../stubs/createExchanges.ts'
import { chainBefore, endOfLongChain } from './chains.ts'

/** Whether it ran to its end. A leak shows only after that. */
export function isComplete(trial: Trial): boolean {
  return (!trial.failure || trial.failure.kind === 'leak') && !endOfLongChain(trial)
}

/** From when a run that never falls quiet is taken to be only ticking over. */
export function tickingFromMs({ run, dispatched, timers, exchanges }: Trial): number {
  const isQuiet = timers.length === 0 && exchanges.every(({ outcome }) => outcome !== 'pending')
  return isQuiet ? Infinity : ((dispatched[dispatched.length - 1]?.at ?? 0) + run.endedAt) / 2
}

/** Whether anything came of a reply. Nothing does when switchMap has left its promise behind. */
export function isHeeded(
  { actionSteps, timerLog, exchanges }: Trial,
  { endedIn = -1, outcome }: Exchange,
): boolean {
  if (outcome === 'cancelled') return false
  return (
    actionSteps.includes(endedIn) ||
    timerLog.some(({ setIn }) => setIn === endedIn) ||
    exchanges.some(({ startedIn }) => startedIn === endedIn)
  )
}

/** Whether an input came while the request, or the chain that led to it, was under way. */
export function wasOvertaken({ dispatched }: Trial, request: Exchange): boolean {
  const { startedIn } = chainBefore(request).pop() ?? request
  return dispatched.some(({ step }) => step > startedIn && step < request.endedIn!)
}

export function inputOf(
  { dispatched }: Trial,
  { cause }: Pick<Exchange, 'cause'>,
): Dispatched | undefined {
  return dispatched.find(({ index }) => index === cause.input)
}

/** Whether two inputs have one type, or are the same thunk. */
export function isSameSort(a: Dispatched, b: Dispatched): boolean {
  const sortOf = ({ action, choice }: Dispatched): unknown =>
    (action as { type?: unknown }).type ?? choice
  return sortOf(a) === sortOf(b)
}

export function haveSameInputs(a: Trial, b: Trial): boolean {
  const inputsOf = ({ dispatched }: Trial): unknown[] =>
    dispatched.map(({ choice, action }) => [choice, typeof action === 'function' || action])
  return areEqual(inputsOf(a), inputsOf(b))
}

/** The state as the clock's step began. */
export function stateBefore({ run, actionSteps }: Trial, step: number): unknown {
  const index = actionSteps.findIndex((it) => it >= step)
  return index < 0 ? run.state : run.states[index]!.state
}

/** Where the state differs at the end of the step `to` from the beginning of the step `from`. */
export function changesIn(trial: Trial, from: number, to = from): Path[] {
  return pathsBetween(stateBefore(trial, from), stateBefore(trial, to + 1))
}

export function pathsBetween(a: unknown, b: unknown): Path[] {
  return Array.from(differences(a, b), ({ path }) => path)
}

export function isSameAt(path: Path, a: unknown, b: unknown): boolean {
  return areEqual(valueAt(a, path), valueAt(b, path))
}

/** A list is one thing, whichever of its items differ. */
export function upToList(path: Path): Path {
  const index = path.findIndex((key) => typeof key === 'number' || key === 'length')
  return index < 0 ? path : path.slice(0, index)
}

/** Whether the epic heard an action, or set to work, in or after that step. */
export function actsFrom(
  { trace, exchanges }: Trial,
  epic: KnownEpic | undefined,
  step: number,
): boolean {
  return (
    trace.heard.some((it) => it.cause.epic === epic && it.step >= step) ||
    exchanges.some((it) => it.cause.epic === epic && it.startedIn >= step)
  )
}

/** What a request was answered with: a route's body, parsed if it is JSON, or a stub's value. */
export function answerOf({ http, answer }: Exchange): unknown {
  if (!http) return answer
  const { body } = Object(answer) as { body?: unknown }
  return (typeof body === 'string' && parseJson(body)) || body
}

/** The texts and numbers in a value. */
export function leavesOf(value: unknown, depth = 6): string[] {
  if (typeof value === 'string' || typeof value === 'number')
    return value === '' ? [] : [String(value)]
  return depth === 0
    ? []
    : [...partsOf(value).values()].flatMap((part) => leavesOf(part, depth - 1))
}

/** The texts and numbers in an input, but for its type. */
export function namedBy(input: Dispatched | undefined): string[] {
  return leavesOf({ ...(input?.action as object), type: undefined })
}

/** The same request, for the same input, in another run. */
export function twinIn({ exchanges }: Trial, request: Exchange): Exchange | undefined {
  return exchanges.find(
    (it) => it.cause.input === request.cause.input && keyOf(it) === keyOf(request),
  )
}

/** A URL, or a stub and the key that it is given first. */
export function targetOf({ name, http, args: [key, ...rest] }: Exchange): string {
  return !http && rest.length > 0 && typeof key !== 'object' ? `${name} ${preview(key, 200)}` : name
}

/** The index of the first action that is not of the same type in both runs. */
export function firstUnlike(a: Trial, b: Trial): number | undefined {
  const [ours = [], theirs = []] = [a, b].map(({ run }) =>
    run.actions.map(({ action }) => action.type),
  )
  const index = [...ours, undefined].findIndex((type, at) => type !== theirs[at])
  return index < 0 ? undefined : index
}
