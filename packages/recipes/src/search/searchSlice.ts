import { createSlice, type PayloadAction } from '@reduxjs/toolkit'

export interface SearchState {
  /** What is in the box. */
  text: string
  /** The query that `items` and `hasFailed` belong to. */
  query: string
  items: string[]
  hasFailed: boolean
}

const initialState: SearchState = { text: '', query: '', items: [], hasFailed: false }

export const searchSlice = createSlice({
  name: 'search',
  initialState,
  reducers: {
    typed(state, { payload: text }: PayloadAction<string>) {
      state.text = text
    },
    found(state, { payload }: PayloadAction<{ query: string; items: string[] }>) {
      return { ...state, ...payload, hasFailed: false }
    },
    failed(state, { payload: query }: PayloadAction<string>) {
      return { ...state, query, items: [], hasFailed: true }
    },
    cleared(state, { payload: query }: PayloadAction<string>) {
      // Two texts that are dispatched at once both get here before the epic's answer to the first.
      if (query !== state.text.trim()) return state
      return { ...state, query, items: [], hasFailed: false }
    },
  },
})

export const { typed, found, failed, cleared } = searchSlice.actions

/** Derived, so that no cancelled request can leave a spinner behind. */
export function selectIsLoading({ search }: { search: SearchState }): boolean {
  return search.text.trim() !== search.query
}
