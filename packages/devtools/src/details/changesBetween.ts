export interface Change {
  path: string
  before: unknown
  after: unknown
}

export const MAX_CHANGES = 30
const MAX_DEPTH = 6
const MAX_VISITS = 50_000

/** The first fields that differ between two states. A list counts as one field. */
export function changesBetween(first: unknown, second: unknown): Change[] {
  const changes: Change[] = []
  let visits = 0

  function compare(before: unknown, after: unknown, path: string[]): void {
    if (Object.is(before, after) || changes.length === MAX_CHANGES) return
    if (
      !isRecord(before) ||
      !isRecord(after) ||
      path.length === MAX_DEPTH ||
      visits++ > MAX_VISITS
    ) {
      changes.push({ path: path.join('.') || 'state', before, after })
      return
    }
    for (const key of new Set([...Object.keys(before), ...Object.keys(after)])) {
      compare(valueAt(before, key), valueAt(after, key), [...path, key])
    }
  }

  compare(first, second, [])
  return changes
}

function isRecord(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  return prototype === Object.prototype || prototype === null
}

/** It runs no getter, which could throw. */
function valueAt(record: object, key: string): unknown {
  return Object.getOwnPropertyDescriptor(record, key)?.value
}
