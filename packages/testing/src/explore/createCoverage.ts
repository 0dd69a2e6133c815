import type { Call } from '@epickit/probe/calls/Call.ts'
import type { CheckedOptions } from './checkExploration.ts'
import type { Trace } from './runSchedule.ts'
import type { Coverage } from './types.ts'

export interface Tally {
  add: (trace: Trace) => void
  /** It counts towards no figure, but may show that the epic does something. */
  addProbe: (trace: Trace) => void
  /** Throws if nothing was explored, unless the search `isCutShort` and says so itself. */
  conclude: (isCutShort?: boolean) => Coverage
}

export function createCoverage({ actions }: CheckedOptions): Tally {
  const types = { dispatched: new Set<string>(), emitted: new Set<string>() }
  const counts = { answered: 0, failed: 0, cancelled: 0, overtaken: 0 }
  const chosen = new Set<number | undefined>()
  let hasReacted = false

  function addProbe({ run, requests, inputs, failure }: Trace): void {
    for (const { choice } of inputs) chosen.add(choice)
    hasReacted ||=
      failure !== undefined ||
      run.actions.some(({ from }) => from === 'epic') ||
      [...requests, ...run.calls].some(
        ({ outcome }) => outcome === 'answered' || outcome === 'failed',
      )
  }

  function add(trace: Trace): void {
    addProbe(trace)
    const { run, requests } = trace
    for (const { from, action } of run.actions)
      types[from === 'input' ? 'dispatched' : 'emitted'].add(String(action.type))

    // A dependency that makes a request is the same call, seen from outside.
    const calls: Pick<Call, 'outcome' | 'endedAt'>[] =
      requests.length > 0 ? requests : run.calls.filter(({ returns }) => returns !== 'value')
    let firstLaterReplyMs = Infinity
    for (const { outcome, endedAt = 0 } of [...calls].reverse()) {
      if (outcome !== 'pending') counts[outcome]++
      if (outcome === 'pending' || outcome === 'cancelled') continue
      if (endedAt > firstLaterReplyMs) counts.overtaken++
      firstLaterReplyMs = Math.min(firstLaterReplyMs, endedAt)
    }
  }

  function conclude(isCutShort = false): Coverage {
    const neverPossible = [...actions.keys()].filter(
      (index) => typeof actions[index] === 'function' && !chosen.has(index),
    )
    if (actions.length > 0 && neverPossible.length === actions.length && !isCutShort)
      throw new Error(
        'Nothing was explored: no function in `actions` ever gave an action. Reach a state that allows one with `input` or `preloadedState`.',
      )
    if (!hasReacted && !isCutShort)
      throw new Error(
        `Nothing was explored: the epic emitted no plain action and had no call answered. Does it listen to any of these? ${[...types.dispatched].join(', ')}`,
      )
    return {
      dispatched: [...types.dispatched].sort(),
      emitted: [...types.emitted].sort(),
      ...counts,
      neverPossible,
    }
  }

  return { add, addProbe, conclude }
}
