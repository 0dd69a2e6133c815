import { createSlice, type PayloadAction } from '@reduxjs/toolkit'
import type { NetworkPreset } from '../../shared/networkPresets.ts'

export type Pane = 'guides' | 'details' | 'test'

export interface Controls {
  network: NetworkPreset
  /** Whether the server obeys the presets. */
  hasNetworkLab: boolean
  isTextbook: boolean
  pane: Pane
  saved?: { fileName: string; wasFull: boolean }
}

const initialState: Controls = {
  network: 'normal',
  hasNetworkLab: true,
  isTextbook: false,
  pane: 'guides',
}

export const panelSlice = createSlice({
  name: 'panel',
  initialState,
  reducers: {
    opened: () => initialState,
    closed: () => initialState,
    networkLabMissing: (state) => ({ ...state, hasNetworkLab: false }),
    networkChosen: (state, { payload }: PayloadAction<NetworkPreset>) => ({
      ...state,
      network: payload,
    }),
    textbookSwitched: (state, { payload }: PayloadAction<boolean>) => ({
      ...state,
      isTextbook: payload,
    }),
    paneChosen: (state, { payload }: PayloadAction<Pane>) => ({ ...state, pane: payload }),
    saveClicked: (state): Controls => ({ ...state, pane: 'test' }),
    saved: (state, { payload }: PayloadAction<Controls['saved']>) => ({ ...state, saved: payload }),
  },
  selectors: { selectControls: (state) => state },
})
