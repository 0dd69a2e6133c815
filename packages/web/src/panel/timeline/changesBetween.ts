export interface Change {
  path: string
  before: unknown
  after: unknown
}

/** The fields that differ between two states. A list counts as one field. */
export function changesBetween(before: unknown, after: unknown, path = ''): Change[] {
  if (before === after) return []
  if (!isRecord(before) || !isRecord(after)) return [{ path, before, after }]
  return [...new Set([...Object.keys(before), ...Object.keys(after)])].flatMap((key) =>
    changesBetween(before[key], after[key], path ? `${path}.${key}` : key),
  )
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return value instanceof Object && !Array.isArray(value)
}
