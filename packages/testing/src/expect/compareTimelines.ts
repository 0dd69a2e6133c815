import type { Timed } from '../run/readTimeline.ts'
import { formatMs } from '../text/formatMs.ts'
import { preview } from '@epickit/probe/values/toSource.ts'
import { drawTimelines } from './drawTimelines.ts'
import { findDifference } from '@epickit/probe/values/findDifference.ts'

export interface Vocabulary {
  /** Opens the message: "The actions differ". */
  heading: string
  /** A value in a few words. */
  name: (value: unknown) => string
  /** Whether two unequal values are versions of one thing, and worth comparing field by field. */
  areAlike: (expected: unknown, actual: unknown) => boolean
}

/** Times that differ by less are equal: fractions of a millisecond do not add up exactly. */
const EPSILON_MS = 1e-6

/** Names the first difference and draws both timelines, or gives undefined if they match. */
export function compareTimelines(
  expected: Timed<unknown>[],
  actual: Timed<unknown>[],
  vocabulary: Vocabulary,
): string | undefined {
  for (let index = 0; index < Math.max(expected.length, actual.length); index++) {
    if (matches(expected[index], actual[index])) continue
    const sentence = nameDifference(expected.slice(index), actual.slice(index), vocabulary)
    return `${vocabulary.heading}: ${sentence}.\n\n${drawTimelines({ expected, actual }, index)}`
  }
  return undefined
}

function nameDifference(
  [wanted, nextWanted]: Timed<unknown>[],
  [found, nextFound]: Timed<unknown>[],
  { name, areAlike }: Vocabulary,
): string {
  const tell = ([ms, value]: Timed<unknown>): string => `${name(value)} at ${formatMs(ms)}`
  if (!found || (wanted && matches(nextWanted, found))) return `${tell(wanted!)} is missing`
  if (!wanted || matches(wanted, nextFound)) return `${tell(found)} was not expected`

  const difference = findDifference(wanted[1], found[1])
  if (!difference)
    return `${name(found[1])} came at ${formatMs(found[0])}, not at ${formatMs(wanted[0])}`
  if (!difference.path || !areAlike(wanted[1], found[1]))
    return `expected ${tell(wanted)}, but got ${tell(found)}`
  return `in ${tell(found)}, ${difference.path} is ${preview(difference.actual)}, not ${preview(difference.expected)}`
}

function matches(wanted?: Timed<unknown>, found?: Timed<unknown>): boolean {
  if (!wanted || !found) return false
  return Math.abs(wanted[0] - found[0]) < EPSILON_MS && !findDifference(wanted[1], found[1])
}
