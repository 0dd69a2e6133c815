import { createSlice, type PayloadAction } from '@reduxjs/toolkit'

export interface DownloadState {
  status: 'idle' | 'loading' | 'done' | 'failed'
  percent: number
}

const initialState: DownloadState = { status: 'idle', percent: 0 }

export const downloadSlice = createSlice({
  name: 'download',
  initialState,
  reducers: {
    requested: (): DownloadState => ({ status: 'loading', percent: 0 }),
    progressed(state, { payload: percent }: PayloadAction<number>) {
      state.percent = percent
    },
    finished(state) {
      state.status = 'done'
    },
    failed(state) {
      state.status = 'failed'
    },
  },
})

export const { requested, progressed, finished, failed } = downloadSlice.actions
