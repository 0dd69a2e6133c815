import { isObject, isPlainObject } from './kinds.ts'
import { preview } from './toSource.ts'
import { contentsOf } from './contentsOf.ts'

/** The keys and indexes that lead to a part of a value. */
export type Path = readonly unknown[]

/** Such as `payload.items[0]`. */
export function formatPath(path: Path): string {
  return path
    .map((key, index) =>
      typeof key === 'string' && /^[A-Za-z_$][\w$]*$/.test(key)
        ? `${index > 0 ? '.' : ''}${key}`
        : `[${preview(key, 40)}]`,
    )
    .join('')
}

/** The parts directly inside a value, by key or index. */
export function partsOf(value: unknown): Map<unknown, unknown> {
  const contents = isObject(value) ? contentsOf(value) : { members: [] }
  if ('fields' in contents) return contents.fields
  return new Map('items' in contents ? Array.from(contents.items).entries() : [])
}

export function valueAt(value: unknown, path: Path): unknown {
  return path.reduce(
    (inner, key) =>
      isPlainObject(inner) || Array.isArray(inner)
        ? (Reflect.get(inner, key as string) as unknown)
        : partsOf(inner).get(key),
    value,
  )
}
