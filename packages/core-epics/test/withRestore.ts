import { combineReducers } from 'redux'

/** Puts saved slices in place of the present ones, as redux-persist or a server's state does. */
export const restored = (slices) => ({ type: 'restored', payload: slices })
/** Spreads each saved slice over the present one, as `autoMergeLevel2` does. */
export const merged = (slices) => ({ ...restored(slices), type: 'merged' })
/** Replaces the whole state with a deep copy of itself. */
export const copied = () => ({ type: 'copied' })
/** The usual sign-out: `rootReducer(undefined, action)`. */
export const wiped = () => ({ type: 'wiped' })

const throughJson = (value) => JSON.parse(JSON.stringify(value))

/** A root reducer that changes the slices behind their reducers' backs. */
export function withRestore(reducers) {
  const reducer = combineReducers<any>(reducers) as any
  return (state, action) => {
    const next = reducer(action.type === 'wiped' ? undefined : state, action)
    if (action.type === 'copied') return throughJson(next)
    if (action.type === 'restored') return { ...next, ...throughJson(action.payload) }
    if (action.type !== 'merged') return next
    const slices = Object.entries<any>(throughJson(action.payload))
    return {
      ...next,
      ...Object.fromEntries(slices.map(([key, it]) => [key, { ...next[key], ...it }])),
    }
  }
}
