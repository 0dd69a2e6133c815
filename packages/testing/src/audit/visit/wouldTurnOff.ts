import type { Trial } from '../../explore/runSchedule.ts'

/**
 * A thunk or a component may turn a flag on with one input and off with another, as `pending` and
 * `fulfilled` do. A run that has the first and not the second only looks stuck.
 */
export function wouldTurnOff(
  trial: Trial,
  calm: Trial,
  onBy: number,
  isOn: (state: unknown) => boolean,
): boolean {
  const { states } = calm.run
  const starter = choiceBehind(trial, onBy)
  const from = states.findIndex(
    ({ state }, index) => choiceBehind(calm, index - 1) === starter && isOn(state),
  )
  const to = states.findIndex(({ state }, index) => index > from && !isOn(state))
  const ender = from >= 0 && to >= 0 ? choiceBehind(calm, to - 1) : undefined
  return ender !== undefined && !trial.dispatched.some(({ choice }) => choice === ender)
}

/** The input that led to the action at that index. Undefined for the start. */
function choiceBehind({ dispatched, actionInputs }: Trial, action: number): number | undefined {
  return dispatched.find(({ index }) => index === actionInputs[action])?.choice
}
