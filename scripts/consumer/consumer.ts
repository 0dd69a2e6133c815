// A user's program. `checkPackages.ts` compiles it as ESM and as CommonJS, and runs both.
import { createRootEpic, createSearch } from '@epickit/core-epics'
import { createDevtools } from '@epickit/devtools'
import { expectState, simulate } from '@epickit/testing'
import { createRecorder } from '@epickit/testing/recorder'
import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { createEpicMiddleware } from 'redux-observable'
import { of } from 'rxjs'

// Exported, so that its inferred type has to be nameable from outside the package.
export const search = createSearch({
  name: 'search',
  fetchPage: ({ query }) => of({ items: [{ id: query }] }),
})
const { queryChanged, submitted } = search.actions
const reducer = combineSlices(search)

const epics = createEpicMiddleware()
const store = configureStore({ reducer, middleware: (defaults) => defaults().concat(epics) })
epics.run(createDevtools().watch(createRecorder().record(createRootEpic({ search: search.epic }))))
store.dispatch(queryChanged('apple'))
store.dispatch(submitted())
const id: string | undefined = search.selectors.selectItems(store.getState())[0]?.id
if (id !== 'apple') throw new Error('The search found nothing in a real store.')

export const run = simulate({ epic: search.epic, reducer, input: [[0, queryChanged('apple')]] })
expectState(run, search.selectors.selectStatus, [
  [0, 'idle'],
  [0, 'loading'],
  [300, 'success'],
])
