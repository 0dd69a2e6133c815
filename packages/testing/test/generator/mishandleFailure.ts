import { stuckFlag } from './bugs.ts'
import type { Bug, Effect, Feature, FlowTools } from './types.ts'

/** Plants a slip that any correct flow can have: in what its first effect does about a failure. */
export function mishandleFailure(feature: Feature, tools: FlowTools): Feature & { bug: Bug } {
  const { choices, status } = tools
  const [effect, ...others] = feature.effects as [Effect, ...Effect[]]
  const failing = (failure: Effect['failure'], bug: Bug) => ({
    ...feature,
    effects: [{ ...effect, failure }, ...others],
    bug,
  })

  // After a failed write, a value with an unusual name may rightly say that something is unsaved.
  const mayBeMeant = effect.writes && !status.flag.isUsual
  const stuck: Bug = { ...stuckFlag(tools), ...(mayBeMeant && { doubt: 'leftOn' }) }
  const { failed } = effect.types
  const uncaught = { 'a failure is not caught': failing('uncaught', { kind: 'crash' }) }

  // A poll's next success turns its flag off, so a failure cannot leave that stuck.
  if (effect.everyMs) return choices.from('slip', uncaught)

  return choices.from<Feature & { bug: Bug }>('slip', {
    ...uncaught,
    'a failure is swallowed': failing('swallowed', stuck),
    'a failure ends the effect': failing('endsEffect', { ...stuckFlag(tools), otherKind: 'crash' }),
    'the reducer leaves the flag on after a failure': {
      ...feature,
      cases: {
        ...feature.cases,
        [failed]: (slice, action) => ({
          ...feature.cases[failed]!(slice, action),
          [status.flag.key]: slice[status.flag.key],
        }),
      },
      bug: stuck,
    },
  })
}
