import type { Timer } from '../clock/createClock.ts'
import { checkTime } from '@epickit/probe/values/refuse.ts'
import type { Run } from './types.ts'

interface Results<State> extends Pick<Run<State>, 'calls' | 'requests' | 'endedAt'> {
  log: Pick<Run<State>, 'actions' | 'states'>
  timers: Timer[]
}

export function toRun<State>({
  log,
  calls,
  requests,
  timers,
  endedAt,
}: Results<State>): Run<State> {
  const { actions, states } = log
  return {
    actions,
    states,
    state: states[states.length - 1]!.state,
    stateAt(ms) {
      checkTime("stateAt's time", ms)
      let index = states.length - 1
      while (states[index]!.at > ms) index--
      return states[index]!.state
    },
    pendingTimers: timers.map(({ dueAt }) => ({ dueAt })),
    calls,
    callsTo: (name) => calls.filter((call) => call.name === name),
    requests,
    endedAt,
  }
}
