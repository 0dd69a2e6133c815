// Immutable.js is known by the marks on its prototypes, since the app may have any version of it.

type Entry = [key: unknown, item: unknown]

export interface Collection extends Iterable<unknown> {
  toSeq: () => { entries: () => Iterable<Entry> }
  set: (...entry: Entry) => Collection
  map: (change: (item: unknown, key: unknown) => unknown) => Collection
  mapEntries: (change: (entry: Entry) => Entry) => Collection
}

export function isImmutable(value: object): value is Collection {
  return isMarked(value, 'ITERABLE') || isMarked(value, 'RECORD')
}

export function isMarked(value: object, mark: string): boolean {
  return `@@__IMMUTABLE_${mark}__@@` in value
}

/** Version 3 has no mark for a Record. */
export function isRecord(value: object): boolean {
  return isImmutable(value) && (isMarked(value, 'RECORD') || '_defaultValues' in value)
}

export function entriesOf(collection: Collection): Entry[] {
  return [...collection.toSeq().entries()]
}

/** A collection of the same class. A Record's keys are its class's, and stay. */
export function mapImmutable(
  collection: Collection,
  change: (item: unknown, key: unknown) => unknown,
  changeKey = (key: string): string => key,
): Collection {
  if (isRecord(collection))
    return entriesOf(collection).reduce(
      (record, [key, item]) => record.set(key, change(item, key)),
      collection,
    )
  if (!isMarked(collection, 'KEYED')) return collection.map(change)
  return collection.mapEntries(([key, item]) => [
    typeof key === 'string' ? changeKey(key) : key,
    change(item, key),
  ])
}

export function fieldsOfRecord(record: Collection): object {
  return Object.fromEntries(entriesOf(record) as [string, unknown][])
}
