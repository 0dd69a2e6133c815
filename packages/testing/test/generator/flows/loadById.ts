import { raceOn } from '../bugs.ts'
import { chooseRead } from '../chooseEndpoint.ts'
import { isLatestRequest } from '../chooseStatus.ts'
import type { Action, Bug, Flow, Operator, Slice } from '../types.ts'

interface Design {
  operator: Operator
  isCurrent?: (slice: Slice, action: Action) => boolean
  isKeyed?: boolean
  bug?: Bug
}

const isSelected = (slice: Slice, { meta }: Action) => meta?.arg?.id === slice.selectedId

/** A click selects a record, and loads it. */
export const loadById: Flow = (tools) => {
  const { choices, names, status } = tools
  const { operator, isCurrent, isKeyed, bug } = tools.chooseDesign<Design>({
    switchMap: { operator: 'switchMap' },
    'mergeMap, guarded by request id': { operator: 'mergeMap', isCurrent: isLatestRequest },
    'mergeMap, guarded by selected id': { operator: 'mergeMap', isCurrent: isSelected },
    'mergeMap into a keyed cache': { operator: 'mergeMap', isKeyed: true },
    'mergeMap with no guard': { operator: 'mergeMap', bug: raceOn(tools) },
  })
  const types = names.typesOf('load')
  const endpoint = chooseRead(choices, '/:id', ({ id }) => ({ id, name: `Record ${id}` }))
  const clears = !isKeyed && choices.has('a click clears the data')

  return {
    key: names.slice,
    initial: { ...status.idle, selectedId: null, [names.data]: isKeyed ? {} : null },
    cases: status.casesOf(types, {
      isCurrent,
      requested: (_slice, { payload }) => ({
        selectedId: payload.id,
        ...(clears && { [names.data]: null }),
      }),
      succeeded: (slice, { payload }) => ({
        [names.data]: isKeyed ? { ...slice[names.data], [payload.id]: payload } : payload,
      }),
    }),
    effects: [{ types, endpoint, operator }],
    inputs: ['1', '2'].map((id) => ({ type: types.requested, payload: { id } })),
    needsIds: isCurrent === isLatestRequest,
    bug,
  }
}
