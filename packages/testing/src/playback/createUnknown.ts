import { preview } from '@epickit/probe/values/toSource.ts'

/** What the kit itself asks of any value, and what a test of a type may. */
const HARMLESS: PropertyKey[] = [Symbol.toStringTag, 'constructor', 'toAsymmetricMatcher']

/**
 * Stands for a dependency that the recording does not have. It may be called, as a logger is on a
 * failure. `onUse` is told if the epic goes on to use it as data, or to use what the call gave.
 */
export function createUnknown(path: string, onUse: (what: string) => void): unknown {
  return new Proxy(() => {}, {
    get(target, key): unknown {
      if (key === Symbol.toPrimitive) return () => (onUse(path), '')
      if (typeof key === 'symbol' || key in target) return Reflect.get(target, key)
      return createUnknown(`${path}.${key}`, onUse)
    },
    apply: (_target, _self, args: unknown[]) => createUnknownResult(path, args, onUse),
  })
}

export function createUnknownResult(
  path: string,
  args: unknown[],
  onUse: (what: string) => void,
): unknown {
  return new Proxy(
    {},
    {
      get(target, key): unknown {
        if (!HARMLESS.includes(key)) onUse(describeUse(path, args))
        return Reflect.get(target, key)
      },
    },
  )
}

export function describeUse(path: string, args: unknown[]): string {
  return `${path}(${args.map((arg) => preview(arg, 60)).join(', ')})`
}
