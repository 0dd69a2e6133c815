/** Prints rows as a Markdown table, ready for the docs. */
export function printTable(title: string, rows: (string | number)[][]): void {
  const [head = [], ...body] = rows.map((row) => row.map(format))
  const widths = head.map((_, column) =>
    Math.max(...[head, ...body].map((row) => row[column]?.length ?? 0)),
  )
  const line = (cells: string[]): string =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join(' | ')} |`
  const rule = widths.map((width) => '-'.repeat(width))
  process.stdout.write(`\n## ${title}\n\n${[head, rule, ...body].map(line).join('\n')}\n\n`)
}

export function printTarget(
  what: string,
  value: number,
  bound: 'at least' | 'at most',
  limit: number,
): boolean {
  const isMet = bound === 'at least' ? value >= limit : value <= limit
  process.stdout.write(
    `${isMet ? 'met   ' : 'MISSED'} ${what}: ${format(value)} (${bound} ${format(limit)})\n`,
  )
  return isMet
}

export function percentile(values: number[], percent: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(((values.length - 1) * percent) / 100)] ?? NaN
}

function format(cell: string | number): string {
  if (typeof cell === 'string') return cell
  return cell.toLocaleString(
    'en',
    Math.abs(cell) < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 },
  )
}
