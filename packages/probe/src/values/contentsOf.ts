import { bytesOf, isBlob } from './bytesOf.ts'
import { entriesOf, isImmutable, isMarked, type Collection } from './immutable.ts'
import { isDate, isError, isMap, isPlainObject, isSet, tagOf } from './kinds.ts'

/** What an object holds, wherever it keeps it. Only objects of one `kind` can be equal. */
export type Contents = { kind: string } & (
  | { fields: Map<unknown, unknown> }
  | { items: ArrayLike<unknown> }
  /** In no order. */
  | { members: unknown[] }
)

export function contentsOf(value: object): Contents {
  if (Array.isArray(value)) return { kind: 'Array', items: value }
  if (isPlainObject(value)) return { kind: 'Object', fields: new Map(Object.entries(value)) }
  if (isImmutable(value)) return contentsOfImmutable(value)

  const kind = tagOf(value)
  if (isSet(value)) return { kind, members: [...value] }
  const bytes = isBlob(value) ? undefined : bytesOf(value)
  return bytes ? { kind, items: bytes } : { kind, fields: new Map(fieldsOf(value, kind)) }
}

function fieldsOf(value: object, kind: string): Iterable<[unknown, unknown]> {
  if (isMap(value)) return value
  if (isDate(value)) return [['time', value.getTime()]]
  if (isError(value)) return Object.entries({ ...value, name: value.name, message: value.message })
  if (isBlob(value)) {
    const { name, type, size } = value as File
    // A Blob that cannot be read is equal only to itself.
    return Object.entries({ name, type, size, bytes: bytesOf(value) ?? Symbol('unreadable') })
  }
  if (['FormData', 'Headers', 'URLSearchParams'].includes(kind)) return byName(value as FormData)
  if (['RegExp', 'URL'].includes(kind)) return [['text', (value as URL).toString()]]
  if (['Number', 'String', 'Boolean'].includes(kind)) return [['value', value.valueOf()]]
  return Object.entries(value)
}

function byName(pairs: FormData): Map<string, unknown> {
  const all = new Map<string, unknown[]>()
  pairs.forEach((value, name) => all.set(name, [...(all.get(name) ?? []), value]))
  return new Map([...all].map(([name, values]) => [name, values.length > 1 ? values : values[0]]))
}

function contentsOfImmutable(value: Collection): Contents {
  if (isMarked(value, 'INDEXED')) return { kind: 'Immutable.List', items: [...value] }
  const isOrdered = isMarked(value, 'ORDERED')
  if (isMarked(value, 'KEYED') || isMarked(value, 'RECORD')) {
    const entries = entriesOf(value)
    return isOrdered
      ? { kind: 'Immutable.OrderedMap', items: entries }
      : { kind: 'Immutable.Map', fields: new Map(entries) }
  }
  return isOrdered
    ? { kind: 'Immutable.OrderedSet', items: [...value] }
    : { kind: 'Immutable.Set', members: [...value] }
}
