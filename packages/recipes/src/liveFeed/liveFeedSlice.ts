import { createSlice, type PayloadAction } from '@reduxjs/toolkit'

const MESSAGES_KEPT = 100

export interface LiveFeedState {
  isOn: boolean
  /** The newest is last. */
  messages: string[]
}

const initialState: LiveFeedState = { isOn: false, messages: [] }

export const liveFeedSlice = createSlice({
  name: 'liveFeed',
  initialState,
  reducers: {
    started(state) {
      state.isOn = true
    },
    stopped(state) {
      state.isOn = false
    },
    received(state, { payload: message }: PayloadAction<string>) {
      state.messages = [...state.messages, message].slice(-MESSAGES_KEPT)
    },
  },
})

export const { started, stopped, received } = liveFeedSlice.actions
