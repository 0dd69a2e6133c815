import { pendingWork } from './pendingWork.ts'
import type { Marble, Wait } from './types.ts'

/** The wait that an action begins, if any. No timer is watched: actions and states tell of them. */
export function waitAfter({ id, feature, at, action, before, after }: Marble): Wait | undefined {
  const { payload } = action
  const key = payload instanceof Object && 'key' in payload ? payload.key : undefined
  const work = pendingWork(after, feature, key)
  const wait = { id: id + 1, feature, at, key, work }

  if (payload instanceof Object && 'waitMs' in payload) {
    return { ...wait, kind: 'backoff', dueAt: at + Number(payload.waitMs) }
  }
  const isSearch = feature === 'storeSearch' || feature === 'productSearch'
  if (isSearch && after[feature]?.reason === 'typing' && work !== pendingWork(before, feature)) {
    return { ...wait, kind: 'debounce' }
  }
  return undefined
}
