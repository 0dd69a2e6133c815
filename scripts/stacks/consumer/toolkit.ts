// The factories' creators and reducers where Redux Toolkit 1 and 2 expect their own.
import { createRootEpic, ofAction } from '@epickit/core-epics'
import * as toolkit from '@reduxjs/toolkit'
import type { ActionCreatorWithPayload } from '@reduxjs/toolkit'
import { createEpicMiddleware } from 'redux-observable'
import { map } from 'rxjs'
import { search } from './epics.js'

// Under Node's `import`, version 1 has only a default export.
const { configureStore, createSlice, isAnyOf } =
  (toolkit as unknown as { default?: typeof toolkit }).default ?? toolkit

const typed: ActionCreatorWithPayload<string> = search.actions.queryChanged
const log = createSlice({
  name: 'log',
  initialState: [] as string[],
  reducers: { noted: (lines, { payload }: { payload: string }) => [...lines, payload] },
  extraReducers: (builder) =>
    builder
      .addCase(search.actions.sent, (lines, { payload }) => [...lines, payload.request.query])
      .addMatcher(isAnyOf(search.actions.answered), (lines) => [...lines, 'answered']),
})

const epics = createEpicMiddleware()
const store = configureStore({
  reducer: { search: search.reducer, log: log.reducer },
  middleware: (defaults) => defaults().concat(epics),
})
epics.run(
  createRootEpic({
    search: search.epic,
    note: (action$) =>
      action$.pipe(
        ofAction(typed),
        map(({ payload }) => log.actions.noted(payload.toUpperCase())),
      ),
  }),
)
store.dispatch(typed('apple'))
store.dispatch(search.actions.submitted())

const lines = store.getState().log.join(' ')
if (lines !== 'APPLE apple answered') throw new Error(`The log holds "${lines}".`)
