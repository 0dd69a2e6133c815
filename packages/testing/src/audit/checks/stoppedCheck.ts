import type { Check } from './Check.ts'
import type { Evidence } from './Evidence.ts'
import { actsFrom, isComplete, isSameSort } from './facts.ts'

/** An input ends an epic for good, as a `takeUntil` on its outer pipe does, and the next start is ignored. */
export const stoppedCheck: Check = ({ ownerOf }, { trial }) => {
  const [start, stop, again] = trial.dispatched.slice(-3)
  if (!start || !stop || !again || !isComplete(trial)) return []
  if (!isSameSort(start, again) || isSameSort(start, stop)) return []
  const { heard, endings } = trial.trace

  return heard
    .filter(
      ({ action, step, cause: { epic } }) =>
        step === start.step &&
        action === start.action &&
        heard.some((it) => it.action === stop.action && it.cause.epic === epic) &&
        endings.some((it) => it.step === stop.step && it.cause.epic === epic) &&
        !actsFrom(trial, epic, again.step),
    )
    .map(({ cause: { epic } }): Evidence => ({
      kind: 'stoppedForGood',
      sign: { is: 'stopped', stop, again },
      ...{ trial, epic },
      identity: [`stopped ${ownerOf(epic, '')}`],
    }))
}
