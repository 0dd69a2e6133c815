import { isPromise } from '@epickit/probe/values/kinds.ts'
import { toSource } from '@epickit/probe/values/toSource.ts'
import { ExpectationError } from '../../expect/ExpectationError.ts'
import { pointAtCaller } from '../../text/pointAtCaller.ts'
import { refuse } from '@epickit/probe/values/refuse.ts'
import { GAP_KINDS, type Audited, type GapKind } from '../types.ts'

const MAX_LISTED = 5

/**
 * Throws with every finding written out in full, if there are any. It prints a short account of the
 * doubts and gaps, or with `strict` throws for those too: all, or the gaps of the listed kinds. It needs no test runner.
 *
 * @example
 * expectNoFindings(await audit({ epic, reducer, actions, network }))
 */
export function expectNoFindings(
  audited: Audited,
  { strict: given = false }: { strict?: boolean | readonly GapKind[] } = {},
): void {
  if (isPromise(audited)) throw new TypeError('The audit is a promise: await it first.')
  if (!Array.isArray(audited?.findings)) refuse('The argument', 'the result of audit', audited)
  const { findings, doubts = [], gaps = [] } = audited
  const fatalKinds = fatalKindsOf(given)
  const strict = given === true
  const inFull = strict ? [...findings, ...doubts] : findings
  const account = [
    ...(strict
      ? []
      : listByKind(
          'Doubts',
          doubts.map(({ kind, message, id }) => ({
            kind,
            message: `${message.split('\n')[0]} (${id})`,
          })),
        )),
    ...listByKind('Not tested', gaps, strict ? Infinity : MAX_LISTED),
  ]
  const counts = [
    countOf(findings, 'finding'),
    ...[countOf(doubts, 'doubt'), countOf(gaps, 'gap')].filter((it) => !it.startsWith('no ')),
  ]
  const entries = inFull.map(
    ({ kind, message, id }, index) =>
      `${index + 1}. [${kind}] ${message}\n\nTo accept it: ignore: ${toSource([id])}`,
  )
  const text = [`The audit has ${counts.join(', ')}.`, ...entries, ...account].join('\n\n')

  if (inFull.length > 0 || gaps.some(({ kind }) => fatalKinds.includes(kind)))
    throw pointAtCaller(expectNoFindings)(new ExpectationError(text))
  if (account.length > 0) console.warn(text)
}

function fatalKindsOf(strict: unknown): readonly GapKind[] {
  if (typeof strict === 'boolean') return strict ? GAP_KINDS : []
  const isGapKind = (kind: unknown): kind is GapKind => GAP_KINDS.some((it) => it === kind)
  return Array.isArray(strict) && strict.every(isGapKind)
    ? strict
    : refuse('strict', `true, false or a list of kinds of gap (${GAP_KINDS.join(', ')})`, strict)
}

function countOf({ length }: unknown[], what: string): string {
  return `${length || 'no'} ${what}${length === 1 ? '' : 's'}`
}

/** The first few of each kind. */
function listByKind(
  title: string,
  items: { kind: string; message: string }[],
  maxListed = MAX_LISTED,
): string[] {
  const lines = [...new Set(items.map(({ kind }) => kind))].flatMap((kind) => {
    const messages = items.filter((it) => it.kind === kind).map(({ message }) => message)
    const rest = messages.length > maxListed ? [`… and ${messages.length - maxListed} more.`] : []
    return [...messages.slice(0, maxListed), ...rest].map((message) => `  [${kind}] ${message}`)
  })
  return lines.length > 0 ? [`${title}:\n${lines.join('\n')}`] : []
}
