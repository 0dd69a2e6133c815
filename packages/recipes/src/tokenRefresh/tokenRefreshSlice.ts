import { createSlice, type PayloadAction } from '@reduxjs/toolkit'

export interface TokenRefreshState {
  token: string
  isSignedOut: boolean
  /** By path. */
  pages: Record<string, { status: 'loading' | 'failed' } | { status: 'loaded'; body: unknown }>
}

const initialState: TokenRefreshState = { token: '', isSignedOut: false, pages: {} }

export const tokenRefreshSlice = createSlice({
  name: 'tokenRefresh',
  initialState,
  reducers: {
    requested(state, { payload: path }: PayloadAction<string>) {
      state.pages[path] = { status: 'loading' }
    },
    loaded(state, { payload: { path, body } }: PayloadAction<{ path: string; body: unknown }>) {
      state.pages[path] = { status: 'loaded', body }
    },
    failed(state, { payload: path }: PayloadAction<string>) {
      state.pages[path] = { status: 'failed' }
    },
    expired() {},
    refreshed(state, { payload: token }: PayloadAction<string>) {
      state.token = token
      state.isSignedOut = false
    },
    refreshFailed(state, { payload: status }: PayloadAction<number | undefined>) {
      // Only a refusal ends the session. After a dropped connection, the next 401 tries again.
      if (status === 401) state.isSignedOut = true
    },
  },
})

export const { requested, loaded, failed, expired, refreshed, refreshFailed } =
  tokenRefreshSlice.actions
