import type { Failure } from '@epickit/core-epics'
import { createSlice, type PayloadAction } from '@reduxjs/toolkit'
import type { Ad } from '../../../shared/api.ts'
import type { ShopState } from '../../ground/types.ts'

export interface AdState {
  status: 'closed' | 'loading' | 'loaded' | 'failed'
  storeId?: string
  ad?: Ad
  error?: Failure
}

declare module '../../ground/types.ts' {
  interface ShopState {
    ad?: AdState
  }
}

const initialState: AdState = { status: 'closed' }

const retry = (state: AdState): AdState =>
  state.status === 'failed' ? { status: 'loading', storeId: state.storeId } : state

export const adSlice = createSlice({
  name: 'ad',
  initialState,
  reducers: {
    opened: (_state, { payload }: PayloadAction<string>): AdState => ({
      status: 'loading',
      storeId: payload,
    }),
    closed: () => initialState,
    retried: retry,
    loaded: (state, { payload }: PayloadAction<Ad>): AdState => ({
      status: 'loaded',
      storeId: state.storeId,
      ad: payload,
    }),
    failed: (state, { payload }: PayloadAction<Failure>): AdState => ({
      status: 'failed',
      storeId: state.storeId,
      error: payload,
    }),
  },
  // A link needs the ad, so its "Try again" is the ad's too. By name, as the link imports this file.
  extraReducers: (builder) => builder.addCase('productLink/linkOpened', retry),
})

export const selectAdState = (state: ShopState): AdState => state.ad ?? initialState

export const selectStoreId = (state: ShopState): string | undefined => selectAdState(state).storeId

/** Nothing while another store's ad is open, so that no link is judged by the wrong one. */
export const selectAdOf = (state: ShopState, storeId: string): AdState | undefined =>
  selectStoreId(state) === storeId ? state.ad : undefined
