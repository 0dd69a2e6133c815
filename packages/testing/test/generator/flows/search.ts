import { raceOn, stuckFlag } from '../bugs.ts'
import { chooseRead } from '../chooseEndpoint.ts'
import type { Action, Bug, Effect, Flow, Slice } from '../types.ts'

interface Design extends Pick<Effect, 'operator' | 'debounceMs' | 'delayMs' | 'accepts'> {
  isCurrent?: (slice: Slice, action: Action) => boolean
  bug?: Bug
}

const isForQuery = (slice: Slice, { meta }: Action) => meta?.arg?.q === slice.query

/** A pause in typing sends the query. */
export const search: Flow = (tools) => {
  const { choices, names, status } = tools
  const debounceMs = choices.oneOf('debounce', [150, 300])
  const { isCurrent, bug, ...timing } = tools.chooseDesign<Design>({
    'debounce, then switchMap': { operator: 'switchMap', debounceMs },
    'a wait inside switchMap': { operator: 'switchMap', delayMs: debounceMs },
    'mergeMap, guarded by query': { operator: 'mergeMap', debounceMs, isCurrent: isForQuery },
    'mergeMap with no guard': { operator: 'mergeMap', debounceMs, bug: raceOn(tools) },
    'a short query sets the flag, but is not sent': {
      operator: 'switchMap',
      debounceMs,
      accepts: ({ q }) => q.length > 2,
      bug: stuckFlag(tools),
    },
  })
  const types = names.typesOf('type')
  const endpoint = chooseRead(choices, '', ({ q }) => [`${q} juice`, `${q} pie`])

  return {
    key: names.slice,
    initial: { ...status.idle, query: '', [names.data]: [] },
    cases: status.casesOf(types, {
      isCurrent,
      requested: (_slice, { payload }) => ({ query: payload.q }),
      succeeded: (_slice, { payload }) => ({ [names.data]: payload }),
    }),
    effects: [{ types, endpoint, ...timing }],
    inputs: ['ap', 'apple'].map((q) => ({ type: types.requested, payload: { q } })),
    bug,
  }
}
