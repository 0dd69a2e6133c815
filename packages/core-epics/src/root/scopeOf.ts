import type { RootEpicOptions } from './types.ts'
import { watchersOf, type Watcher } from './watchers.ts'

/** Marks a root epic. Registered, as the next is, for two copies of this package to agree on. */
export const IS_ROOT = /* @__PURE__ */ Symbol.for('epickit.isRoot')
/** On a child's `state$`: its place under its root, for any root epic inside the child. */
export const PARENT = /* @__PURE__ */ Symbol.for('epickit.parent')

/** What a root epic has from its options and from the roots above it. */
export interface Scope extends RootEpicOptions {
  /** What comes before its children's names: `group/`, or nothing at the top. */
  path: string
  watchers: readonly Watcher[]
}

export interface Parent {
  scope: Scope
  name: string
}

export function scopeOf(state$: object | undefined, options: RootEpicOptions): Scope {
  const watchers = watchersOf(state$)
  const parent = (state$ as { [PARENT]?: Parent } | undefined)?.[PARENT]
  if (!parent) return { ...options, watchers, path: '' }

  const { onError, onGiveUp, path } = parent.scope
  const prefix = `${parent.name}/`
  return {
    watchers,
    path: path + prefix,
    onError: options.onError ?? (onError && ((error, name) => onError(error, prefix + name))),
    onGiveUp: options.onGiveUp ?? (onGiveUp && ((name) => onGiveUp(prefix + name))),
  }
}
