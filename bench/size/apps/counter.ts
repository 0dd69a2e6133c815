import { createSlice } from '@reduxjs/toolkit'

/** Every app has this slice, so that each pays for Redux Toolkit and Immer alike. */
export const counter = createSlice({
  name: 'counter',
  initialState: 0,
  reducers: { added: (count) => count + 1 },
})
