import { createSlice, type PayloadAction } from '@reduxjs/toolkit'

export interface PollState {
  /** The product whose stock is polled, if any is. */
  productId: string | null
  stock: number | null
  hasFailed: boolean
}

const initialState: PollState = { productId: null, stock: null, hasFailed: false }

export const pollSlice = createSlice({
  name: 'poll',
  initialState,
  reducers: {
    started(state, { payload: productId }: PayloadAction<string>) {
      // A restart for the same product keeps its stock on show.
      return productId === state.productId ? state : { ...initialState, productId }
    },
    stopped: () => initialState,
    answered(state, { payload: stock }: PayloadAction<number>) {
      state.stock = stock
      state.hasFailed = false
    },
    failed(state) {
      state.hasFailed = true
    },
  },
})

export const { started, stopped, answered, failed } = pollSlice.actions
