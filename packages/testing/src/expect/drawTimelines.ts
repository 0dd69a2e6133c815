import type { Timed } from '../run/readTimeline.ts'
import { timeLabel } from '../text/formatMs.ts'
import { preview } from '@epickit/probe/values/toSource.ts'
import { findDifference } from '@epickit/probe/values/findDifference.ts'

/** How many values are drawn on each side of the first difference. */
const CONTEXT = 4
const LETTERS = 'abcdefghijklmnopqrstuvwxyz'

/**
 * Draws two timelines around `index`, on one axis with a column for each time that either uses.
 * Equal values get the same letter.
 */
export function drawTimelines(
  rows: { expected: Timed<unknown>[]; actual: Timed<unknown>[] },
  index: number,
): string {
  const from = Math.max(0, index - CONTEXT)
  const to = index + CONTEXT + 1
  const shown = [rows.expected.slice(from, to), rows.actual.slice(from, to)] as const
  const times = [...new Set(shown.flat().map(([ms]) => ms))].sort((a, b) => a - b)
  const differsAt = Math.min(
    ...[rows.expected, rows.actual].map((row) => row[index]?.[0] ?? Infinity),
  )

  const legend: unknown[] = []
  function letterOf(value: unknown): string {
    const known = legend.findIndex((other) => !findDifference(other, value))
    return LETTERS.charAt(known >= 0 ? known : legend.push(value) - 1)
  }

  const [expected = [], actual = []] = shown.map((row) =>
    times.map((time) => {
      const letters = row.filter(([ms]) => ms === time).map(([, value]) => letterOf(value))
      return letters.length > 1 ? `(${letters.join('')})` : letters.join('')
    }),
  )
  const axis = times.map(timeLabel)
  const widths = axis.map(
    (label, i) => Math.max(label.length, expected[i]!.length, actual[i]!.length) + 2,
  )

  function line(title: string, cells: string[], fill: string, row: unknown[] = []): string {
    const before = from > 0 && row.length > 0 ? '…' : fill
    const drawn = cells.map((cell, i) => cell.padEnd(widths[i]!, fill)).join('')
    return `  ${title.padEnd(9)}${before}${drawn}${row.length > to ? '…' : ''}`.trimEnd()
  }

  return [
    line('ms', axis, ' '),
    line('expected', expected, '-', rows.expected),
    line('actual', actual, '-', rows.actual),
    line(
      '',
      times.map((time) => (time === differsAt ? '^' : '')),
      ' ',
    ),
    ...legend.map((value, i) => `  ${LETTERS.charAt(i)}  ${preview(value)}`),
  ].join('\n')
}
