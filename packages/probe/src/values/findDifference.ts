import { differences, type Difference } from './differences.ts'
import { formatPath } from './paths.ts'

/** The first place where two values differ, with a path such as `payload.items[0]`. */
export function findDifference(
  expected: unknown,
  actual: unknown,
): (Omit<Difference, 'path'> & { path: string }) | undefined {
  const [first] = differences(expected, actual)
  return first && { ...first, path: formatPath(first.path) }
}
