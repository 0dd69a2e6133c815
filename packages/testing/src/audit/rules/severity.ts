import { DOUBT_KINDS, FINDING_KINDS } from '../types.ts'
import type { Evidence } from './Rule.ts'

/**
 * Which symptom is told, where several have one cause: the first. An epic that a failure has ended is
 * a crash, but the spinner that it leaves is what a user sees.
 */
const WORST_FIRST: readonly string[] = [
  'crash',
  'lostWrite',
  'race',
  'stuck',
  'epicEnded',
  'leak',
  'invariant',
  'settled',
  ...DOUBT_KINDS,
  'mayRead', // A dropped request that may only read is the least of them: anything that it leaves says more.
]

/** The higher, the worse. A symptom that is not in the table has 0. */
export function severityOf({ kind, symptom }: Pick<Evidence, 'kind' | 'symptom'>): number {
  const row = WORST_FIRST.indexOf(symptom ?? kind)
  return row < 0 ? 0 : WORST_FIRST.length - row
}

export function isFinding({ kind }: Pick<Evidence, 'kind'>): boolean {
  return FINDING_KINDS.some((it) => it === kind)
}
