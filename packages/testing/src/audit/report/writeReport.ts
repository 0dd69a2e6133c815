import { listOf } from '@epickit/probe/values/listOf.ts'
import { toSource } from '@epickit/probe/values/toSource.ts'
import type { Audited, Gap } from '../types.ts'
import { describePlace } from './describe.ts'

const GAPS_OF_A_KIND = 5

/** The table, the gaps, and the findings and doubts of those `ids` in full. */
export function writeReport(
  {
    findings,
    doubts,
    gaps,
    unusedIgnores,
  }: Pick<Audited, 'findings' | 'doubts' | 'gaps' | 'unusedIgnores'>,
  ids: readonly string[],
  hasAllGaps: boolean,
): string {
  const all = [...findings, ...doubts].map((it, index) => ({ ...it, number: `${index + 1}.` }))
  const counts = [countOf(findings, 'finding'), countOf(doubts, 'doubt'), countOf(gaps, 'gap')]
  const rows = all.map(({ number, kind, where, id }, index) => [
    number,
    index < findings.length ? 'finding' : 'doubt',
    kind,
    describePlace(where),
    id,
  ])
  const details = all
    .filter(({ id }) => ids.includes(id))
    .map(
      ({ number, kind, message, id }) =>
        `${number} [${kind}] ${message}\n\nTo accept it: ignore: ${toSource([id])}`,
    )
  const unknownIds = ids.filter((id) => all.every((it) => it.id !== id))

  return [
    `The audit has ${counts.filter((it, index) => index === 0 || !it.startsWith('no ')).join(', ')}.`,
    toTable(rows),
    gaps.length > 0 && `Not tested:\n${listGaps(gaps, hasAllGaps ? Infinity : GAPS_OF_A_KIND)}`,
    unusedIgnores.length > 0 && `Nothing matched ${quoted(unusedIgnores)} in \`ignore\`.`,
    unknownIds.length > 0 && `Nothing matched ${quoted(unknownIds)} in \`details\`.`,
    ...details,
    details.length < all.length &&
      "To see the rest in full, give expectNoFindings `{ details: 'all' }`, or a list of their ids.",
  ]
    .filter(Boolean)
    .join('\n\n')
}

function countOf({ length }: unknown[], what: string): string {
  return `${length || 'no'} ${what}${length === 1 ? '' : 's'}`
}

function quoted(names: string[]): string {
  return listOf(names.map((name) => toSource(name)))
}

function toTable(rows: string[][]): string {
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]!.length))
  return rows
    .map((row) =>
      `  ${row.map((cell, column) => cell.padEnd(widthOf(column))).join('  ')}`.trimEnd(),
    )
    .join('\n')
}

function listGaps(gaps: Gap[], maxOfAKind: number): string {
  const lines = [...new Set(gaps.map(({ kind }) => kind))].flatMap((kind) => {
    const messages = gaps.filter((it) => it.kind === kind).map(({ message }) => message)
    const rest = messages.length > maxOfAKind ? [`… and ${messages.length - maxOfAKind} more.`] : []
    return [...messages.slice(0, maxOfAKind), ...rest].map((message) => `  [${kind}] ${message}`)
  })
  return lines.join('\n')
}
