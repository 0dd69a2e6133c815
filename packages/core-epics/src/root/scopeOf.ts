import type { RootEpicOptions } from './types.ts'
import { watchersOf, type Watcher } from '@epickit/probe/epics/watchers.ts'

/** Marks a root epic. Registered, as the next is, for two copies of this package to agree on. */
export const IS_ROOT = /* @__PURE__ */ Symbol.for('epickit.isRoot')
/** On a child's `state$`: the scope of any root epic inside that child. */
export const SCOPE = /* @__PURE__ */ Symbol.for('epickit.scope')

/** What a root epic has from its options and from the roots above it. Its names are whole paths. */
export interface Scope extends RootEpicOptions {
  /** What comes before its children's names: `group/`, or nothing at the top. */
  path: string
  watchers: readonly Watcher[]
}

export function scopeOf(state$: object | undefined, { onError, onGiveUp }: RootEpicOptions): Scope {
  const above = (state$ as { [SCOPE]?: Scope } | undefined)?.[SCOPE]
  const path = above?.path ?? ''
  return {
    path,
    watchers: watchersOf(state$),
    onError: onError ? (error, name) => onError(error, name.slice(path.length)) : above?.onError,
    onGiveUp: onGiveUp ? (name) => onGiveUp(name.slice(path.length)) : above?.onGiveUp,
  }
}
