import { watchersOf } from '@epickit/probe/epics/watchers.ts'
import type { FeatureEpic, StoreEpic } from './types.ts'

/**
 * An epic as a factory hands it out: named, for a root epic's reports, and telling `trackEpic` how
 * to see from the state whether it has work due.
 */
export function featureEpic<State, Dependencies>(
  name: string,
  epic: FeatureEpic<State, Dependencies>,
  hasWork?: (state: unknown) => boolean,
): StoreEpic<State, Dependencies> {
  const announced: typeof epic = (action$, state$, dependencies) => {
    if (hasWork) for (const watcher of watchersOf(state$)) watcher.onFeature?.(name, hasWork)
    return epic(action$, state$, dependencies)
  }
  return Object.defineProperty(announced, 'name', { value: name })
}
