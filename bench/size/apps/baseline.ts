import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { counter } from './counter.ts'

export const store = configureStore({ reducer: combineSlices(counter) })
