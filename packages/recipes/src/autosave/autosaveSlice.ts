import { createSlice, type PayloadAction } from '@reduxjs/toolkit'

export interface AutosaveState {
  text: string
  status: 'saved' | 'unsaved' | 'failed'
}

const initialState: AutosaveState = { text: '', status: 'saved' }

export const autosaveSlice = createSlice({
  name: 'autosave',
  initialState,
  reducers: {
    edited: (_state, { payload: text }: PayloadAction<string>): AutosaveState => ({
      text,
      status: 'unsaved',
    }),
    // A reply never sets `text`, and says nothing of what has been typed since it was sent.
    saved(state, { payload: sent }: PayloadAction<string>) {
      if (sent === state.text) state.status = 'saved'
    },
    failed(state, { payload: sent }: PayloadAction<string>) {
      if (sent === state.text) state.status = 'failed'
    },
  },
})

export const { edited, saved, failed } = autosaveSlice.actions
