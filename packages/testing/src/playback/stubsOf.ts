import type { RecordedDependencies } from '@epickit/probe/recording/types.ts'
import { isObject } from '@epickit/probe/values/kinds.ts'
import { toData } from '@epickit/probe/values/toData.ts'

type Stub = (...args: unknown[]) => unknown

/** Gives a recorded reply the methods that were called on it. `args` are those of its call. */
export type Revive = (reply: unknown, args: unknown[]) => unknown

export type CreateStub = (
  path: string,
  recorded: RecordedDependencies[string],
  revive: Revive,
) => unknown

const clients = new WeakSet<object>()

/** Whether it stands for a client that a recorded dependency returned. */
export function isRecordedClient(value: unknown): boolean {
  return clients.has(value as object)
}

/** Puts a stub at each recorded path. That of `getDb().get` goes on whatever `getDb` gives. */
export function stubsOf(recorded: RecordedDependencies, createStub: CreateStub): object {
  const stubs = Object.entries(recorded).map(
    ([path, it]) => [path, createStub(path, it, reviverOf(path))] as const,
  )

  /** Those whose paths go on from `start` with no call between, by the rest of their paths. */
  function stubsAfter(start: string): (readonly [string, unknown])[] {
    return stubs
      .filter(([path]) => path.startsWith(start) && !path.includes('()', start.length))
      .map(([path, stub]) => [path.slice(start.length), stub])
  }

  function reviverOf(path: string): Revive {
    return (reply, args) => {
      const methods = stubsAfter(`${path}().`)
      if (methods.length === 0 || !isObject(reply)) return reply
      const client = toData(reply) as object
      for (const [name, stub] of methods)
        setPath(client, name, (...own: unknown[]) => (stub as Stub)(...args, ...own), false)
      clients.add(client)
      return client
    }
  }

  const dependencies = {}
  for (const [path, stub] of stubsAfter('')) setPath(dependencies, path, stub, true)
  return dependencies
}

function setPath(root: object, path: string, value: unknown, enumerable: boolean): void {
  const keys = path.split('.')
  const last = keys.pop()!
  const parent = keys.reduce(
    (owner, key) => (owner[key] ??= {}) as typeof owner,
    root as Record<string, unknown>,
  )
  Reflect.defineProperty(parent, last, { value, enumerable, writable: true, configurable: true })
}
