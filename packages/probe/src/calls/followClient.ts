import { isObject, isObservable, tagOf } from '../values/kinds.ts'
import type { Interceptor } from './interceptDependencies.ts'

/** How a client was last handed out. */
export interface Handover {
  /** Such as `getStorage()`. */
  path: string
  /** Those of the calls that led to it, which tell `table('a').get()` from `table('b').get()`. */
  args: unknown[]
  call: Interceptor['call']
}

/** How far inside a client its methods are looked for, as in `getClient().users.get`. */
const MAX_DEPTH = 3

const handovers = /* @__PURE__ */ new WeakMap<object, Handover>()
const taps = /* @__PURE__ */ new WeakSet<object>()

/**
 * Reports the calls of a client that a dependency has returned. The app may compare it or store it,
 * so it gets no proxy: its methods are tapped where they are, and do nothing more for other objects.
 */
export function followClient(client: unknown, handover: Handover, depth = MAX_DEPTH): void {
  if (!mayBeClient(client) || depth === 0) return
  handovers.set(client, handover)
  // A Storage takes whatever is set on it for an item.
  const first: object = tagOf(client) === 'Storage' ? Reflect.getPrototypeOf(client)! : client
  tapMethods(first, first === client ? client : undefined)
  for (let owner = Reflect.getPrototypeOf(first); owner; owner = Reflect.getPrototypeOf(owner))
    if (Reflect.getPrototypeOf(owner)) tapMethods(owner)
  for (const [key, part] of publicPartsOf(client))
    followClient(part, { ...handover, path: `${handover.path}.${key}` }, depth - 1)
}

export function mayBeClient(value: unknown): value is object {
  return (
    isObject(value) &&
    ['Object', 'Module', 'Response', 'Headers', 'Storage'].includes(tagOf(value)) &&
    !(tagOf(value) === 'Object' && (Symbol.iterator in value || isObservable(value)))
  )
}

/** What a client shows to its user, with no getter of the app's called. */
export function publicPartsOf(client: object): [string, unknown][] {
  if (tagOf(client) === 'Storage') return []
  if (tagOf(client) === 'Response')
    return ['ok', 'status', 'statusText', 'url', 'headers'].map((key) => [
      key,
      Reflect.get(client, key),
    ])
  return Object.entries(Object.getOwnPropertyDescriptors(client))
    .filter(([key, found]) => isPublic(key) && 'value' in found)
    .map(([key, { value }]) => [key, value])
}

/** `own` is the object that the methods belong to, even when they are called without it. */
function tapMethods(owner: object, own?: object): void {
  for (const [key, found] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
    const method: unknown = found.value
    if (typeof method !== 'function' || taps.has(method) || !isMethodName(key)) continue
    if (own && isHandlerName(key)) continue
    const tap = new Proxy(method, {
      apply(_, self: object, args: unknown[]): unknown {
        const invoke = (): unknown => Reflect.apply(method, self, args)
        const handover = handovers.get(own ?? self)
        if (!handover) return invoke()
        return handover.call(`${handover.path}.${key}`, [...handover.args, ...args], invoke)
      },
    })
    taps.add(tap)
    Reflect.defineProperty(owner, key, { value: tap })
  }
}

/** An object's own `onResize` is handed to others, who know it by its identity. */
export function isHandlerName(key: string): boolean {
  return /^(on|handle)[A-Z]/.test(key)
}

function isPublic(key: string): boolean {
  return !key.startsWith('_')
}

/** Not a class or a component, nor what the language itself calls. */
function isMethodName(key: string): boolean {
  return /^[a-z$]/.test(key) && !(key in Object.prototype) && key !== 'then' && key !== 'toJSON'
}
