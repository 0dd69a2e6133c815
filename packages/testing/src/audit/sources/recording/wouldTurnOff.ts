import { inputAt, inputIn, type Trace } from '../../trace/Trace.ts'
import type { Cues } from './burstsOf.ts'

/**
 * A thunk or a component may turn a flag on with one input and off with another, as `pending` and
 * `fulfilled` do. A run that has the first and not the second only looks stuck.
 */
export function wouldTurnOff(
  { baseline, cues }: { baseline: Trace; cues: Cues },
  trace: Trace,
  input: number,
  isOn: (state: unknown) => boolean,
): boolean {
  const starter = inputAt(trace, input)?.choice
  const onset = baseline.actions.find(
    (it) => inputAt(baseline, it.input)?.choice === starter && isOn(it.after),
  )
  const from = onset ? baseline.actions.indexOf(onset) : -1
  const ending = baseline.actions.find((it, index) => index > from && !isOn(it.after))
  const ender = inputIn(baseline, ending?.turn)
  if (!ender || (!onset && starter !== undefined)) return false
  if (trace.inputs.some(({ choice }) => choice === ender.choice)) return false

  // The flag of an epic's request is that epic's to turn off, unless the page does so as the reply comes.
  const isEpics = baseline.requests.some(({ cause }) => cause.input === onset?.input)
  const isByItself = baseline.actions.find(({ turn }) => turn === ender.turn) === ending
  return !!cues.get(ender.choice)?.length || (isByItself && !isEpics)
}
