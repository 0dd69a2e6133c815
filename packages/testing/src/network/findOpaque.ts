import { isObject, isPlainObject, isPromise, tagOf } from '@epickit/probe/values/kinds.ts'

/** A value whose content is not in its properties, so that JSON would silently lose it. */
export interface Opaque {
  /** Such as `.items[2]`, or '' for the value itself. */
  path: string
  /** Its class, with an article. */
  name: string
  /** What to write in its place. */
  advice: string
}

/** The first such value in what `JSON.stringify` would write. It must have no cycle. */
export function findOpaque(given: unknown): Opaque | undefined {
  if (!isObject(given)) return undefined
  const value = hasMethod(given, 'toJSON') ? given.toJSON() : given
  if (!isObject(value)) return undefined
  const opaque = asOpaque(value)
  if (opaque) return opaque

  for (const key of Object.keys(value)) {
    const found = findOpaque(Reflect.get(value, key))
    if (found)
      return { ...found, path: (Array.isArray(value) ? `[${key}]` : `.${key}`) + found.path }
  }
  return undefined
}

/** Looks at the value alone, and not at what it holds. */
export function asOpaque(value: object): Opaque | undefined {
  const advice = Array.isArray(value) ? undefined : adviceFor(value)
  if (!advice) return undefined
  const tag = tagOf(value)
  const name = tag === 'Object' && !isPlainObject(value) ? value.constructor.name : tag
  return { path: '', name: `${/^[AEIO]/.test(name) ? 'an' : 'a'} ${name || tag}`, advice }
}

function adviceFor(value: object): string | undefined {
  if (isPromise(value)) return 'Give the value that it resolves to.'
  if (Symbol.asyncIterator in value || hasMethod(value, 'pipe') || hasMethod(value, 'getReader'))
    return 'A stream cannot be sent here: give its whole content, as text or bytes.'
  if (tagOf(value) === 'Response')
    return 'Give its parts: { status, headers, body }, with text, bytes or plain data as the body.'
  // An instance that shows its fields is written as a server would write it.
  if (['Object', 'Error'].includes(tagOf(value)) && Object.keys(value).length > 0) return undefined
  if (Symbol.iterator in value)
    return 'Make it plain data first, with [...it] or Object.fromEntries(it).'
  return isPlainObject(value)
    ? undefined
    : 'Give its content as plain data or text, or give it a toJSON.'
}

function hasMethod<Name extends string>(
  value: object,
  name: Name,
): value is Record<Name, () => unknown> {
  return typeof Reflect.get(value, name) === 'function'
}
