import { nodeGlobal, nodeModule } from '../compat/nodeModule.ts'
import type { AsyncHooks } from '../compat/AsyncHooks.ts'
import { oncePerProcess } from '../compat/oncePerProcess.ts'
import { createOwnerHook, OWNER, type Owned } from './createOwnerHook.ts'
import type { Owner } from './Owner.ts'

const IS_TRACKING = Symbol.for('epickit.tracksOwners')

const hooks = nodeModule<AsyncHooks>('async_hooks')

/** False in a browser, where a run has to take all code for its own until it is over. */
export const knowsOwners = hooks !== undefined
let onlyOwner: Owner | undefined

/** The run that the present code belongs to, if any. */
export function currentOwner<World>(): Owner<World> | undefined {
  return (hooks ? (hooks.executionAsyncResource() as Owned)[OWNER] : onlyOwner) as
    Owner<World> | undefined
}

/** Whether a promise that has just been made follows another, as for `then` or `await`. */
export function isWait(triggerId: number): boolean {
  return triggerId !== hooks?.executionAsyncId()
}

export interface Scope {
  /** Runs code as the owner's. */
  run: <Result>(code: () => Result) => Result
  close: () => void
}

export function scopeOf(owner: Owner): Scope {
  if (!hooks) {
    onlyOwner = owner
    return { run: (code) => code(), close: () => (onlyOwner = undefined) }
  }
  const close = keepTracking()
  trackRejections(nodeGlobal()!.process)
  const resource = Object.assign(new hooks.AsyncResource('EpickitRun'), { [OWNER]: owner })
  return { run: (code) => resource.runInAsyncScope(code), close }
}

/** Keeps the hook on until the result is called, so that a search need not restart it for each run. */
export function keepTracking(): () => void {
  if (!hooks) return () => {}
  const hook = oncePerProcess('ownerHook', () => createOwnerHook(hooks))
  return hook.hold()
}

/** A listener could not keep one from the test runner's. Others patch `emit` too, and put it back. */
function trackRejections(process: NodeJS.Process): void {
  if (IS_TRACKING in Reflect.get(process, 'emit')) return
  const emit = process.emit.bind(process) as (event: string, ...args: unknown[]) => boolean
  const tracking = (event: string, ...args: [unknown, Owned?]): boolean =>
    (event === 'unhandledRejection' && args[1]?.[OWNER]?.onRejection(args[0])) ||
    emit(event, ...args)
  Reflect.set(process, 'emit', Object.assign(tracking, { [IS_TRACKING]: true }))
}
