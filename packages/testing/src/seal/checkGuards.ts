import type { AsyncHooks } from '../compat/AsyncHooks.ts'
import { nodeGlobal, nodeModule } from '../compat/nodeModule.ts'
import { realWorkOf } from '../compat/realWorkOf.ts'
import { isWait } from './owners.ts'

type Check = (hooks: AsyncHooks) => boolean

const ignore = (): void => {}

/** For each kind of work, whether a run would notice it. None of them reaches beyond the process. */
const CHECKS: Record<string, Check> = {
  promises(hooks) {
    const promise = Promise.resolve()
    const isThen = (type: string, triggerId: number): boolean =>
      type === 'PROMISE' && isWait(triggerId)
    return mapResources(hooks, () => promise.then(ignore), isThen).includes(true)
  },
  'real timers': notices(() => {
    const { scheduler } = nodeModule<{ scheduler: object }>('timers/promises')!
    return callUnmocked(scheduler, 'wait', 0)
  }),
  'Web Crypto': notices(() => {
    const { webcrypto } = nodeModule<{ webcrypto: object }>('crypto')!
    const subtle = unmocked(webcrypto, 'subtle') as object
    return callUnmocked(subtle, 'digest', 'SHA-256', new Uint8Array(1))
  }),
  compression: notices(() => {
    type Zlib = { deflateRaw: (input: string, callback: () => void) => void }
    nodeModule<Zlib>('zlib')!.deflateRaw('a', ignore)
  }),
  // To start these would reach outside, so Node's list of its resources has to do.
  'file operations': hasResources('FSREQCALLBACK', 'FSREQPROMISE'),
  'DNS queries': hasResources('GETADDRINFOREQWRAP', 'QUERYWRAP'),
  'processes and workers': hasResources('PROCESSWRAP', 'WORKER', 'MESSAGEPORT'),
}

let havePassed = false

/**
 * Node does not promise to keep the names and fields of its asynchronous resources. If it changed
 * one, runs would pass without seeing that work, so the first run in a process tries each kind.
 */
export function checkGuards(): void {
  const hooks = nodeModule<AsyncHooks>('async_hooks')
  if (havePassed || !hooks) return
  const unseen = Object.keys(CHECKS).filter((name) => !CHECKS[name]!(hooks))
  if (unseen.length > 0)
    throw new Error(
      `On Node ${nodeGlobal()!.process.version}, @epickit/testing cannot see ${unseen.join(', ')}, so a run could pass when it should fail. Update the package, or use an earlier Node.`,
    )
  havePassed = true
}

function notices(start: () => unknown): Check {
  return (hooks) =>
    mapResources(hooks, start, (type, _triggerId, resource) => realWorkOf(type, resource)).some(
      (work) => work?.isDue(),
    )
}

function hasResources(...types: string[]): Check {
  return ({ asyncWrapProviders = {} }) => types.every((type) => type in asyncWrapProviders)
}

/** Calls `read` for each resource that `start` makes, as it is made. */
function mapResources<Result>(
  { createHook }: AsyncHooks,
  start: () => unknown,
  read: (type: string, triggerId: number, resource: object) => Result,
): Result[] {
  const results: Result[] = []
  const hook = createHook({
    init: (_id: number, ...made: Parameters<typeof read>) => results.push(read(...made)),
  })
  hook.enable()
  try {
    start()
  } finally {
    hook.disable()
  }
  return results
}

/** A test's spy or fake timer is set on the object, and leaves its prototype as it was. */
function unmocked(object: object, key: string): unknown {
  return Reflect.get(Object.getPrototypeOf(object) as object, key, object)
}

function callUnmocked(object: object, key: string, ...args: unknown[]): unknown {
  return Reflect.apply(unmocked(object, key) as () => unknown, object, args)
}
