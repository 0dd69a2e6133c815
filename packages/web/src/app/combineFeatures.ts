import { createRootEpic, type FeatureEpic } from '@epickit/core-epics'
import { combineSlices } from '@reduxjs/toolkit'
import type { Reducer } from 'redux'
import type { Dependencies, ShopEpic, ShopState } from '../ground/types.ts'

/** Reducers and epics that are loaded together. Each takes the place of any other of its name. */
export interface Features {
  slices: { reducerPath: string; reducer: Reducer }[]
  epics: Record<string, ShopEpic>
}

export interface CombinedFeatures {
  reducer: Reducer<ShopState>
  epic: FeatureEpic<ShopState, Dependencies>
  /** Adds features, or new versions of them. An epic that is already running is left alone. */
  add: (features: Features) => void
}

/** One reducer and one root epic, which more features can join while they run. */
export function combineFeatures(...initial: Features[]): CombinedFeatures {
  const reducer = combineSlices().withLazyLoadedSlices<ShopState>()
  const epic = createRootEpic<ShopState, Dependencies>()
  const running = new Map<string, ShopEpic>()

  function add({ slices, epics }: Features): void {
    // Reducers first: an epic may emit as it starts.
    for (const slice of slices) reducer.inject(slice, { overrideExisting: true })
    for (const [name, child] of Object.entries(epics)) {
      if (running.get(name) === child) continue
      running.set(name, child)
      epic.add(name, child)
    }
  }

  initial.forEach(add)
  return { reducer, epic, add }
}
