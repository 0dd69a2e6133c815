import { configureStore } from '@reduxjs/toolkit'
import type { Store, UnknownAction } from 'redux'
import { createEpicMiddleware } from 'redux-observable'
import type { Dependencies, ShopState } from '../ground/types.ts'
import { combineFeatures, type CombinedFeatures, type Features } from './combineFeatures.ts'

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
