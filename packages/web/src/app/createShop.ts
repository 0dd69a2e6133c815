import { configureStore } from '@reduxjs/toolkit'
import type { Store, UnknownAction } from 'redux'
import { createEpicMiddleware } from 'redux-observable'
import { combineFeatures, type CombinedFeatures } from './combineFeatures.ts'
import type { Dependencies, Features, ShopState } from './types.ts'

export interface Shop extends CombinedFeatures {
  store: Store<ShopState>
}

/** @param watch Is given the root epic, and gives the one to run: the devtools' `watch`. */
export function createShop(
  features: Features,
  dependencies: Dependencies,
  watch = (epic: Shop['epic']) => epic,
): Shop {
  const combined = combineFeatures(features)
  const epicMiddleware = createEpicMiddleware<unknown, UnknownAction, ShopState, Dependencies>({
    dependencies,
  })
  const store = configureStore({
    reducer: combined.reducer,
    middleware: (getDefault) => getDefault({ thunk: false }).concat(epicMiddleware),
    devTools: { name: 'Epickit Market' },
  })

  epicMiddleware.run(watch(combined.epic))

  return { ...combined, store }
}
