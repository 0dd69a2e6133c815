import { combineReducers, type Action, type Reducer } from 'redux'
import type { StateObservable } from 'redux-observable'
import type { Observable, ObservableInput } from 'rxjs'
import type { Drift } from '../clock/createTime.ts'
import { isAction, type UnknownAction } from '@epickit/probe/values/actions.ts'
import { checkCount, checkSeed, checkTime, refuse } from '@epickit/probe/values/refuse.ts'
import { isPlainObject } from '@epickit/probe/values/kinds.ts'
import { checkRecording } from '../playback/checkRecording.ts'
import { readTimeline, type Timed } from './readTimeline.ts'
import type { Dispatchable, Scenario } from './types.ts'

/** A scenario that has been checked, with its defaults filled in and its input in time order. */
export interface Plan<State>
  extends Omit<Scenario<State>, 'epic' | 'reducer' | 'input' | 'maxSteps'>, Drift {
  epic: (
    action$: Observable<UnknownAction>,
    state$: StateObservable<State>,
    dependencies: unknown,
  ) => ObservableInput<unknown>
  reducer: Reducer<State>
  input: Timed<Dispatchable>[]
  maxSteps: number
}

export function checkScenario<State, Input extends Action, Reduced extends Action>(
  given: Scenario<State, Input, Reduced>,
): Plan<State> {
  // The other type parameters serve the caller only.
  const scenario = given as unknown as Scenario<State>
  if (typeof scenario?.epic !== 'function') refuse('epic', 'a function', scenario?.epic)
  const { untilMs, maxSteps = 10_000, replies = [], startDate = 0, randomSeed = 0 } = scenario

  if (untilMs !== undefined) checkTime('untilMs', untilMs)
  if (!Number.isFinite(Number(startDate))) refuse('startDate', 'a date or a number', startDate)
  checkSeed('randomSeed', randomSeed)
  const { randomNumbers = [] } = scenario
  if (
    !Array.isArray(randomNumbers) ||
    !randomNumbers.every((pair) => Array.isArray(pair) && pair[1] >= 0 && pair[1] < 1)
  )
    refuse(
      'randomNumbers',
      'a list of [ms, number] pairs, with numbers from 0 up to 1',
      randomNumbers,
    )
  replies.forEach((reply, index) => checkTime(`replies[${index}].afterMs`, reply?.afterMs))
  for (const name of ['invariant', 'settled'] as const) {
    const check = scenario[name]
    if (check !== undefined && typeof check !== 'function') refuse(name, 'a function', check)
  }

  for (const name of ['mayFail', 'allowLeaks', 'strictErrors'] as const) {
    if (![true, false, undefined].includes(scenario[name]))
      refuse(name, 'true or false', scenario[name])
  }

  return {
    ...scenario,
    epic: scenario.epic as Plan<State>['epic'],
    reducer: checkReducer(scenario.reducer),
    input: checkInput(scenario),
    maxSteps: checkCount('maxSteps', maxSteps),
    ...startOfRecording(scenario),
  }
}

/** The test's own slices and date come first. */
function startOfRecording<State>(scenario: Scenario<State>): Partial<Plan<State>> {
  const { recording, preloadedState: given } = scenario
  if (recording === undefined) return {}
  checkRecording(recording)
  const { preloadedState: recorded } = recording
  const preloadedState =
    isPlainObject(recorded) && isPlainObject(given)
      ? { ...recorded, ...given }
      : (given ?? recorded)
  return {
    preloadedState: preloadedState as Plan<State>['preloadedState'],
    startDate: scenario.startDate ?? recording.startDate,
  }
}

function checkReducer<State>(reducer: Scenario<State>['reducer']): Reducer<State> {
  if (typeof reducer === 'function') return reducer
  const parts = Object.values(reducer ?? {})
  if (parts.length === 0 || parts.some((part) => typeof part !== 'function')) {
    refuse('reducer', 'a reducer, or an object of reducers', reducer)
  }
  return combineReducers(reducer) as unknown as Reducer<State>
}

function checkInput<State>(scenario: Scenario<State>): Timed<Dispatchable>[] {
  return readTimeline('input', scenario.input ?? [])
    .map(([ms, action], index): Timed<Dispatchable> => [
      ms,
      checkDispatchable(`input[${index}]`, action, scenario),
    ])
    .sort(([a], [b]) => a - b)
}

type WithMiddleware = Pick<Scenario, 'middleware'>

export function checkDispatchable(
  name: string,
  value: unknown,
  scenario: WithMiddleware,
): Dispatchable {
  return isDispatchable(value, scenario) ? value : refuse(name, 'an action', value)
}

/** With middleware, there is no knowing which objects and functions the store can take. */
export function isDispatchable(
  value: unknown,
  { middleware }: WithMiddleware,
): value is Dispatchable {
  return (
    isAction(value) || (middleware !== undefined && Object(value) === value && !isCreator(value))
  )
}

/** Redux Toolkit and its kin give a creator its type, as a property or as its text. */
export function isCreator(value: unknown): boolean {
  return (
    typeof value === 'function' &&
    Object.keys(value).some((key) => ['type', 'typePrefix', 'toString'].includes(key))
  )
}
