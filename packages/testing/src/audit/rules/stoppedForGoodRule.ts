import { describeInput } from '../report/describe.ts'
import { isComplete } from '../trace/chains.ts'
import { actsFrom, isSameSort } from '../trace/Trace.ts'
import type { Evidence, Rule } from './Rule.ts'

/** An input ends an epic for good, as a `takeUntil` on its outer pipe does, and the next start is ignored. */
export const stoppedForGoodRule: Rule = {
  check(trace, { causeIn }) {
    const [start, stop, again] = trace.inputs.slice(-3)
    if (!start || !stop || !again || !isComplete(trace)) return []
    if (!isSameSort(start, again) || isSameSort(start, stop)) return []
    const { heard, endings } = trace

    const explain: Evidence['explain'] = (code) => ({
      headline: `${describeInput(stop)} ends the epic for good, and the next ${describeInput(again)} is ignored.`,
      cure: 'move takeUntil inside the flattening operator. On the outer pipe it ends the epic at the first stop.',
      // Once mended, it may never fall quiet.
      test: `${code.run('run', trace, { isBounded: true })}\nexpect(run.actions.length).toBeGreaterThan(${trace.actions.length})`,
    })
    return heard
      .filter(({ action, turn }) => turn === start.turn && action === start.action)
      .map(({ cause }) => cause.epic)
      .filter(
        (epic) =>
          heard.some((it) => it.action === stop.action && it.cause.epic === epic) &&
          endings.some((it) => it.turn === stop.turn && it.cause.epic === epic) &&
          !actsFrom(trace, epic, again.turn),
      )
      .map((epic) => ({
        kind: 'stoppedForGood',
        trace,
        epic,
        causes: [causeIn('stopped', epic)],
        explain,
      }))
  },
}
