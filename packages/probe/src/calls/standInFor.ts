import { isObject, isPlainObject } from '../values/kinds.ts'

/** Is given each call: its arguments, and a function that makes it. */
type AroundCall = (args: unknown[], invoke: () => unknown) => unknown

const MAX_LIST_LENGTH = 100

const originals = /* @__PURE__ */ new WeakMap<object, object>()
const views = /* @__PURE__ */ new WeakMap<object, object>()

/**
 * A proxy that does all that `original` does, with each member passed through `member`, and each
 * call through `around`. The original's own code gets originals, whose `#private` fields it can read.
 */
export function standInFor(
  original: object,
  member: (key: string | symbol, value: unknown) => unknown,
  around: AroundCall = (_args, invoke) => invoke(),
): object {
  const members = new Map<string | symbol, { value: unknown; given: unknown }>()
  // A proxy may not differ from its target's read-only members. So the target is a blank, and is
  // given those only as they are asked about.
  const blank = blankFor(original)
  Object.setPrototypeOf(blank, { [Symbol.for('nodejs.util.inspect.custom')]: () => original })

  function get(key: string | symbol): unknown {
    const value: unknown = Reflect.get(original, key)
    if (key === 'constructor' || key === 'prototype') return value
    const known = members.get(key)
    if (known && known.value === value) return known.given
    const given = member(key, value)
    members.set(key, { value, given })
    return given
  }

  function describe(key: string | symbol): PropertyDescriptor | undefined {
    const found = Reflect.getOwnPropertyDescriptor(original, key)
    if (!found || (found.configurable && Object.isExtensible(original))) return found
    if ('value' in found) found.value = get(key)
    Reflect.defineProperty(blank, key, found)
    return found
  }

  function isExtensible(): boolean {
    if (Object.isExtensible(original)) return true
    for (const key of Reflect.ownKeys(blank)) Reflect.deleteProperty(blank, key)
    for (const key of Reflect.ownKeys(original)) describe(key)
    Reflect.setPrototypeOf(blank, Reflect.getPrototypeOf(original))
    return !Reflect.preventExtensions(blank)
  }

  const standIn = new Proxy(blank, {
    get: (_, key) => get(key),
    set: (_, key, value) => Reflect.set(original, key, originalOf(value)),
    has: (_, key) => key in original,
    ownKeys: () => Reflect.ownKeys(original),
    getOwnPropertyDescriptor: (_, key) => describe(key),
    defineProperty: (_, key, given) =>
      Reflect.defineProperty(original, key, given) && !!describe(key),
    deleteProperty: (_, key) =>
      Reflect.deleteProperty(original, key) && Reflect.deleteProperty(blank, key),
    getPrototypeOf: () => Reflect.getPrototypeOf(original),
    isExtensible,
    preventExtensions: () => Reflect.preventExtensions(original) && !isExtensible(),
    apply(_, self, given: unknown[]) {
      const args = given.map(argumentOf)
      return around(args, () => Reflect.apply(original as () => unknown, originalOf(self), args))
    },
    construct: (_, args: unknown[], subclass) =>
      Reflect.construct(
        original as ObjectConstructor,
        args.map(argumentOf),
        originalOf(subclass),
      ) as object,
  })
  originals.set(standIn, original)
  return standIn
}

/** The same function, which is called with originals. */
export function withOriginals(method: object, around?: AroundCall): object {
  return standInFor(method, (_key, value) => value, around)
}

function originalOf<Value>(value: Value): Value {
  return (originals.get(value as object) as Value | undefined) ?? value
}

function blankFor(original: object): object {
  if (typeof original === 'function') return function () {}.bind(undefined)
  return Array.isArray(original) ? [] : {}
}

/**
 * An instance is also passed in a short list, or among options. Those belong to the caller and stay
 * as they are: the function gets a view of them, which reads originals and passes writes on.
 */
function argumentOf(given: unknown): unknown {
  if (originals.has(given as object)) return unwrapInstance(given)
  if (Array.isArray(given) ? given.length > MAX_LIST_LENGTH : !isPlainObject(given)) return given
  const holder = given as object
  const members = Object.values(Object.getOwnPropertyDescriptors(holder))
  if (members.every(({ value }) => Object.is(unwrapInstance(value), value))) return holder
  const view = views.get(holder) ?? standInFor(holder, (_key, value) => unwrapInstance(value))
  views.set(holder, view)
  return view
}

/** Only an instance can have private fields, so all other stand-ins stay, and are still watched. */
function unwrapInstance(value: unknown): unknown {
  const original = originalOf(value)
  const isInstance = isObject(original) && !isPlainObject(original) && !Array.isArray(original)
  return isInstance ? original : value
}
