import { createSlice, type PayloadAction } from '@reduxjs/toolkit'

export interface ToggleState {
  /** What the user sees. It changes at the click, ahead of the server. */
  isOn: boolean
  /** What the server last confirmed. */
  confirmed: boolean
  wasRolledBack: boolean
}

const initialState: ToggleState = { isOn: false, confirmed: false, wasRolledBack: false }

export const toggleSlice = createSlice({
  name: 'toggle',
  initialState,
  reducers: {
    toggled(state) {
      state.isOn = !state.isOn
      state.wasRolledBack = false
    },
    /** Every write has had its reply, and the server holds this value. */
    settled(state, { payload: confirmed }: PayloadAction<boolean>) {
      return { isOn: confirmed, confirmed, wasRolledBack: confirmed !== state.isOn }
    },
  },
})

export const { toggled, settled } = toggleSlice.actions
