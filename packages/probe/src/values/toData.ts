import { isDate, isError, isMap, isSet, tagOf } from './kinds.ts'

/** A copy that can be printed. What is not data, such as an `AbortSignal`, becomes its name. */
export function toData(
  value: unknown,
  replace: (key: string, value: unknown) => unknown = (_key, kept) => kept,
  name = '',
): unknown {
  const parents = new Set<unknown>()

  function copy(key: string, original: unknown): unknown {
    const inner = replace(key, original)
    if (typeof inner === 'function') return '[function]'
    if (typeof inner !== 'object' || inner === null || isDate(inner)) return inner
    if (parents.has(inner)) return '[circular]'
    parents.add(inner)
    const result = copyObject(inner)
    parents.delete(inner)
    return result
  }

  function copyObject(object: object): unknown {
    const fields = (entries: [unknown, unknown][]): [unknown, unknown][] =>
      entries.map(([key, field]) => [key, copy(String(key), field)])

    if (Array.isArray(object)) return object.map((item) => copy('', item))
    if (isSet(object)) return new Set([...object].map((item) => copy('', item)))
    if (isMap(object)) return new Map(fields([...object]))
    if (isError(object)) {
      const all = { ...object, name: object.name, message: object.message }
      const { message, ...rest } = copyObject(all) as Error
      return Object.assign(new Error(message), rest)
    }
    const tag = tagOf(object)
    return tag === 'Object' ? Object.fromEntries(fields(Object.entries(object))) : `[${tag}]`
  }

  return copy(name, value)
}
