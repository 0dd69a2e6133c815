import type { Dispatched, Trial } from '../../explore/runSchedule.ts'
import type { Cues } from './gesturesOf.ts'

/**
 * A thunk or a component may turn a flag on with one input and off with another, as `pending` and
 * `fulfilled` do. A run that has the first and not the second only looks stuck.
 */
export function wouldTurnOff(
  { calm, cues }: { calm: Trial; cues: Cues },
  trial: Trial,
  onBy: number,
  isOn: (state: unknown) => boolean,
): boolean {
  const { states } = calm.run
  const starter = inputBehind(trial, onBy)?.choice
  const from = states.findIndex(
    ({ state }, index) => inputBehind(calm, index - 1)?.choice === starter && isOn(state),
  )
  const to = states.findIndex(({ state }, index) => index > from && !isOn(state))
  const ender = calm.dispatched.find(({ step }) => step === calm.actionSteps[to - 1])
  if (from < 0 || !ender || trial.dispatched.some(({ choice }) => choice === ender.choice))
    return false

  // The flag of an epic's request is that epic's to turn off, unless the page does so as the reply comes.
  const isEpics = calm.exchanges.some(({ cause }) => cause.input === calm.actionInputs[from - 1])
  const isAtOnce = calm.actionSteps.indexOf(ender.step) === to - 1
  return !!cues.get(ender.choice)?.length || (isAtOnce && !isEpics)
}

/** The input that led to the action at that index. Undefined for the start. */
function inputBehind({ dispatched, actionInputs }: Trial, action: number): Dispatched | undefined {
  return dispatched.find(({ index }) => index === actionInputs[action])
}
