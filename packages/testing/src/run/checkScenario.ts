import { combineReducers, type Action, type Reducer } from 'redux'
import type { StateObservable } from 'redux-observable'
import type { Observable, ObservableInput } from 'rxjs'
import type { UnknownAction } from '../compat/actions.ts'
import { checkAction, checkCount, checkSeed, checkTime, refuse } from '../text/refuse.ts'
import { readTimeline, type Timed } from './readTimeline.ts'
import type { Scenario } from './types.ts'

/** A scenario that has been checked, with its defaults filled in and its input in time order. */
export interface Plan<State> extends Omit<
  Scenario<State>,
  'epic' | 'reducer' | 'input' | 'maxSteps'
> {
  epic: (
    action$: Observable<UnknownAction>,
    state$: StateObservable<State>,
    dependencies: unknown,
  ) => ObservableInput<unknown>
  reducer: Reducer<State>
  input: Timed<UnknownAction>[]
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
  replies.forEach((reply, index) => checkTime(`replies[${index}].afterMs`, reply?.afterMs))
  for (const name of ['invariant', 'settled'] as const) {
    const check = scenario[name]
    if (check !== undefined && typeof check !== 'function') refuse(name, 'a function', check)
  }

  return {
    ...scenario,
    epic: scenario.epic as Plan<State>['epic'],
    reducer: checkReducer(scenario.reducer),
    input: checkInput(scenario.input ?? []),
    maxSteps: checkCount('maxSteps', maxSteps),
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

function checkInput(input: NonNullable<Scenario['input']>): Timed<UnknownAction>[] {
  return readTimeline('input', input)
    .map(([ms, action], index): Timed<UnknownAction> => [
      ms,
      checkAction(`input[${index}]`, action),
    ])
    .sort(([a], [b]) => a - b)
}
