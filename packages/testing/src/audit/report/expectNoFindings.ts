import { isPromise } from '@epickit/probe/values/kinds.ts'
import { refuse } from '@epickit/probe/values/refuse.ts'
import { nodeModule } from '../../compat/nodeModule.ts'
import { ExpectationError } from '../../expect/ExpectationError.ts'
import { pointAtCaller } from '../../text/pointAtCaller.ts'
import { GAP_KINDS, type Audited, type GapKind } from '../types.ts'
import { writeReport } from './writeReport.ts'

export interface ExpectNoFindingsOptions {
  /** Fails on doubts and gaps too, or on the gaps of the listed kinds. */
  strict?: boolean | readonly GapKind[]
  /** The ids of the findings and doubts to write out in full. Default: the first few of those that fail it. */
  details?: 'all' | readonly string[]
}

const FIRST_FEW = 3

/**
 * Throws if the audit has findings. Its report opens with a table of the findings and doubts, then
 * gives the gaps, and then some details. With nothing to throw for, it prints that report, even
 * under a runner's `--silent`. It needs no test runner.
 *
 * @example
 * expectNoFindings(await audit({ epic, reducer, actions, network }))
 */
export function expectNoFindings(
  audited: Audited,
  { strict = false, details }: ExpectNoFindingsOptions = {},
): void {
  if (isPromise(audited)) throw new TypeError('The audit is a promise: await it first.')
  if (!Array.isArray(audited?.findings)) refuse('The argument', 'the result of audit', audited)
  const { findings, doubts = [], gaps = [], unusedIgnores = [] } = audited
  const fatalGapKinds = fatalGapKindsOf(strict)
  if (details !== undefined && details !== 'all' && !Array.isArray(details))
    refuse('details', '"all" or a list of ids', details)

  const all = [...findings, ...doubts]
  const fatal = strict === true ? all : findings
  const ids =
    details === 'all'
      ? all.map(({ id }) => id)
      : (details ?? fatal.slice(0, FIRST_FEW).map(({ id }) => id))
  const hasFatalGap = gaps.some(({ kind }) => fatalGapKinds.includes(kind))
  const report = writeReport(
    { findings, doubts, gaps, unusedIgnores },
    ids,
    details === 'all' || strict === true,
  )

  if (fatal.length > 0 || hasFatalGap)
    throw pointAtCaller(expectNoFindings)(new ExpectationError(report))
  if (all.length + gaps.length + unusedIgnores.length === 0) return
  // Runners silence the console, but not the stream behind it.
  const stderr = nodeModule<{ stderr: { write: (text: string) => void } }>('process')?.stderr
  if (stderr) stderr.write(`${report}\n`)
  else console.warn(report)
}

function fatalGapKindsOf(strict: unknown): readonly GapKind[] {
  if (typeof strict === 'boolean') return strict ? GAP_KINDS : []
  const isGapKind = (kind: unknown): kind is GapKind => GAP_KINDS.some((it) => it === kind)
  return Array.isArray(strict) && strict.every(isGapKind)
    ? strict
    : refuse('strict', `true, false or a list of kinds of gap (${GAP_KINDS.join(', ')})`, strict)
}
