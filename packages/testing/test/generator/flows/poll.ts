import { stuckFlag } from '../bugs.ts'
import { chooseRead } from '../chooseEndpoint.ts'
import type { Bug, Flow, Operator } from '../types.ts'

interface Design {
  operator: Operator
  keepsFlag?: boolean
  bug?: Bug
}

/** A panel polls while it is open. Its flag is on until the next reply. */
export const poll: Flow = (tools) => {
  const { choices, names, status } = tools
  const { operator, keepsFlag, bug } = tools.chooseDesign<Design>({
    'a start restarts the poll': { operator: 'switchMap' },
    'a second start is ignored': { operator: 'exhaustMap' },
    'each start adds a poll': { operator: 'mergeMap', bug: { kind: 'leak' } },
    'a stop leaves the flag on': { operator: 'switchMap', keepsFlag: true, bug: stuckFlag(tools) },
  })
  const types = names.typesOf('watch')
  const stopped = names.typesOf('close').requested
  const endpoint = chooseRead(choices, '', () => ({ price: 42 }))
  const everyMs = choices.oneOf('period', [2000, 5000])

  return {
    key: names.slice,
    initial: { ...status.idle, [names.data]: null },
    cases: {
      ...status.casesOf(types, { succeeded: (_slice, { payload }) => ({ [names.data]: payload }) }),
      [stopped]: () => ({ [names.data]: null, ...(!keepsFlag && status.idle) }),
    },
    effects: [{ types, endpoint, operator, everyMs, cancelledBy: stopped }],
    inputs: [{ type: types.requested }, { type: stopped }],
    bug,
  }
}
