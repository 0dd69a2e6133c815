import { combineReducers } from 'redux'

/** Puts saved slices in place of the present ones, as redux-persist or a server's state does. */
export const restored = (slices) => ({
  type: 'restored',
  payload: JSON.parse(JSON.stringify(slices)),
})
/** Spreads each saved slice over the present one, as `autoMergeLevel2` does. */
export const merged = (slices) => ({ ...restored(slices), type: 'merged' })
/** Replaces the whole state with a deep copy of itself. */
export const copied = () => ({ type: 'copied' })
/** The usual sign-out: `rootReducer(undefined, action)`. */
export const wiped = () => ({ type: 'wiped' })

/** A root reducer that changes the slices behind their reducers' backs. */
export function withRestore(reducers) {
  const reducer = combineReducers<any>(reducers) as any
  return (state, action) => {
    const next = reducer(action.type === 'wiped' ? undefined : state, action)
    if (action.type === 'copied') return JSON.parse(JSON.stringify(next))
    if (action.type === 'restored') return { ...next, ...action.payload }
    if (action.type !== 'merged') return next
    const slices = Object.entries<any>(action.payload)
    return {
      ...next,
      ...Object.fromEntries(slices.map(([key, it]) => [key, { ...next[key], ...it }])),
    }
  }
}
