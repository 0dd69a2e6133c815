import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { combineEpics, createEpicMiddleware } from 'redux-observable'
import { counter } from './counter.ts'
import { ownEpic } from './ownEpic.ts'

const epics = createEpicMiddleware()
export const store = configureStore({
  reducer: combineSlices(counter),
  middleware: (defaults) => defaults().concat(epics),
})
epics.run(combineEpics(ownEpic))
