import { nodeGlobal, nodeModule } from '../compat/nodeModule.ts'

/** A run, as the platform sees it: whatever its code starts is its own, and so is what that starts. */
export interface Owner<World = unknown> {
  /** What the stand-ins for the globals talk to. */
  world: World
  /** What its code has assigned to those globals. */
  assigned: Map<unknown, unknown>
  /** Its code has started a promise, a timer or any other of Node's asynchronous resources. */
  onWork: (id: number, type: string, triggerId: number, resource: object) => void
  onResolve: () => void
  isOver: () => boolean
  /** A callback of such a resource is about to run, or has. */
  before: (id: number) => void
  after: () => void
  /** Returns whether it has dealt with a rejection that nothing caught. */
  onRejection: (error: unknown) => boolean
}

interface AsyncHooks {
  executionAsyncId: () => number
  executionAsyncResource: () => Owned
  createHook: (callbacks: object) => { enable: () => void }
  AsyncResource: new (type: string) => { runInAsyncScope: <Result>(code: () => Result) => Result }
}

// Registered, so that every copy of this module agrees: Jest loads one for each test file.
const OWNER = Symbol.for('epickit.owner')
const IS_TRACKING = Symbol.for('epickit.tracksOwners')

type Owned = { [OWNER]?: Owner }

const hooks = nodeModule<AsyncHooks>('async_hooks')

/** False in a browser, where a run has to take all code for its own until it is over. */
export const knowsOwners = hooks !== undefined
let onlyOwner: Owner | undefined

/** The run that the present code belongs to, if any. */
export function currentOwner<World>(): Owner<World> | undefined {
  return (hooks ? hooks.executionAsyncResource()[OWNER] : onlyOwner) as Owner<World> | undefined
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
  trackOwners(hooks, nodeGlobal()!.process)
  trackRejections(nodeGlobal()!.process)
  const resource = Object.assign(new hooks.AsyncResource('EpickitRun'), { [OWNER]: owner })
  return { run: (code) => resource.runInAsyncScope(code), close() {} }
}

/**
 * This is how `AsyncLocalStorage` works, but a run must also hear of its work. Some of that can go
 * on long after the run, so it is set up once for the process, and stays.
 */
function trackOwners(
  { createHook, executionAsyncResource }: AsyncHooks,
  process: NodeJS.Process,
): void {
  if (IS_TRACKING in process) return
  Object.defineProperty(process, IS_TRACKING, { value: true })

  let waker: Owner | undefined

  createHook({
    init(id: number, type: string, triggerId: number, resource: Owned) {
      const owner = currentOwner()
      if (!owner) return
      resource[OWNER] = owner
      owner.onWork(id, type, triggerId, resource)
    },
    promiseResolve: () => (waker = currentOwner())?.onResolve(),
    before(id: number) {
      // A queue at module level, which an earlier run has started, works for the run that wakes it.
      const resource = executionAsyncResource()
      if (resource[OWNER]?.isOver() && waker?.isOver() === false && 'then' in resource)
        resource[OWNER] = waker
      resource[OWNER]?.before(id)
    },
    after: () => currentOwner()?.after(),
  }).enable()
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
