import { createRootEpic } from '@epickit/core-epics'
import { configureStore } from '@reduxjs/toolkit'
import type { Store, UnknownAction } from 'redux'
import { createEpicMiddleware } from 'redux-observable'
import { combineFeatures, type CombinedFeatures } from './combineFeatures.ts'
import type { Dependencies, Features, ShopEpic, ShopState } from './types.ts'

export interface Shop extends CombinedFeatures {
  store: Store<ShopState>
  /** Stops `epic` and runs this in its place: the same epic inside a recorder, for example. */
  run: (epic: ShopEpic) => void
}

export function createShop(features: Features, dependencies: Dependencies): Shop {
  const combined = combineFeatures(features)
  const epicMiddleware = createEpicMiddleware<unknown, UnknownAction, ShopState, Dependencies>({
    dependencies,
  })
  const store = configureStore({
    reducer: combined.reducer,
    middleware: (getDefault) => getDefault({ thunk: false }).concat(epicMiddleware),
    devTools: { name: 'Epickit Market' },
  })

  // The middleware cannot stop an epic, but a root epic can replace one.
  const holder = createRootEpic<ShopState, Dependencies>({ shop: combined.epic })
  epicMiddleware.run(holder)

  return { ...combined, store, run: (epic) => void holder.add('shop', epic) }
}
