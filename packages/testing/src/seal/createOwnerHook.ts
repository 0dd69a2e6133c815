import type { AsyncHooks } from '../compat/AsyncHooks.ts'
import { nodeGlobal } from '../compat/nodeModule.ts'
import { createOpenResources } from './createOpenResources.ts'
import type { Owner } from './Owner.ts'

// Registered, so that every copy of this module agrees: Jest loads one for each test file.
export const OWNER = Symbol.for('epickit.owner')

export type Owned = { [OWNER]?: Owner }

export interface OwnerHook {
  /** Keeps the hook on until the result is called, and after that while a run's code could resume. */
  hold: () => () => void
}

/**
 * Marks each asynchronous resource with the run that made it. This is how `AsyncLocalStorage` works,
 * but a run must also hear of its work. The hook slows every promise, so it is on only while needed.
 */
export function createOwnerHook(hooks: AsyncHooks): OwnerHook {
  const currentResource = (): Owned => hooks.executionAsyncResource()
  const open = createOpenResources(disableIfIdle)
  const noRun = new hooks.AsyncResource('EpickitIdleCheck')
  let holders = 0
  let latestCheck = 0
  let waker: Owner | undefined

  const hook = hooks.createHook({
    init(id: number, type: string, triggerId: number, resource: Owned) {
      const owner = currentResource()[OWNER]
      if (!owner) return
      resource[OWNER] = owner
      open.add(id, type, resource)
      owner.onWork(id, type, triggerId, resource)
    },
    promiseResolve(id: number) {
      open.onProgress(id)
      waker = currentResource()[OWNER]
      waker?.onResolve()
    },
    before(id: number) {
      // A queue at module level, which an earlier run has started, works for the run that wakes it.
      const resource = currentResource()
      if (resource[OWNER]?.isOver() && waker?.isOver() === false && 'then' in resource)
        resource[OWNER] = waker
      if (!resource[OWNER]) return
      open.onProgress(id)
      resource[OWNER].before(id)
    },
    after() {
      const owner = currentResource()[OWNER]
      owner?.after()
      if (owner) disableIfIdle()
    },
  })

  /** Decides in a microtask, behind any that a run has queued. Each of those puts it off again. */
  function disableIfIdle(): void {
    if (holders > 0) return
    const check = ++latestCheck
    function decide(): void {
      if (check !== latestCheck || holders > 0) return
      open.weaken()
      if (open.isEmpty()) hook.disable()
    }
    // Queued as a run's work, each check would set off the next.
    void noRun.runInAsyncScope(() => nodeGlobal()!.Promise.resolve().then(decide))
  }

  return {
    hold() {
      if (holders++ === 0) hook.enable()
      return () => {
        holders--
        waker = undefined
        open.weaken()
        disableIfIdle()
      }
    },
  }
}
