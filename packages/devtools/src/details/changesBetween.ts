import { differences, type Difference } from '@epickit/probe/values/differences.ts'

export const MAX_CHANGES = 30

/** The first places where two states differ. */
export function changesBetween(before: unknown, after: unknown): Difference[] {
  const changes: Difference[] = []
  try {
    for (const change of differences(before, after)) if (changes.push(change) === MAX_CHANGES) break
  } catch {
    changes.push({ path: [], expected: before, actual: after }) // A getter has thrown.
  }
  return changes
}
