import type { AuthStatus, Failure } from '@epickit/core-epics'
import { createSlice, type PayloadAction } from '@reduxjs/toolkit'
import type { Session, User } from '../../../shared/api.ts'
import type { ShopState } from '../../ground/types.ts'

export interface SessionState {
  auth: AuthStatus
  user?: User
  signOutError?: Failure
  /** While a page from the back/forward cache waits to be told: whose data the store still holds. */
  former?: Session
}

declare module '../../ground/types.ts' {
  interface ShopState {
    session?: SessionState
  }
}

const initialState: SessionState = { auth: 'unknown' }

const stateFor = (user: User | null): SessionState =>
  user ? { auth: 'signedIn', user } : { auth: 'signedOut' }

export const sessionSlice = createSlice({
  name: 'session',
  initialState,
  reducers: {
    /** An answer that contradicts nothing in the store, so no feature needs to reset. */
    identified: (_state, { payload }: PayloadAction<Session>) => stateFor(payload.user),
    signedIn: (_state, { payload }: PayloadAction<User>) => stateFor(payload),
    signedOut: () => stateFor(null),
    /** The page is put away. Anyone may be at the browser when it comes back. */
    suspended: (state): SessionState =>
      state.auth === 'unknown' ? state : { auth: 'unknown', former: { user: state.user ?? null } },
    signOutClicked: (state) => ({ ...state, signOutError: undefined }),
    signOutFailed: (state, { payload }: PayloadAction<{ error: Failure }>) =>
      state.user ? { ...state, signOutError: payload.error } : state,
  },
})

export const selectSession = (state: ShopState): SessionState => state.session ?? initialState

export const selectAuth = (state: ShopState): AuthStatus => selectSession(state).auth
