import type { Box, Lane } from './layOut.ts'

/**
 * Where a key leads from the selected mark: left and right along its lane, up and down to the
 * nearest mark of the next lane. With none selected, it leads to the newest.
 */
export function neighbourOf(from: Box | undefined, key: string, lanes: Lane[]): Box | undefined {
  const rows = lanes
    .map(({ boxes }) => boxes.filter(({ mark }) => mark.event.kind !== 'wait'))
    .filter((boxes) => boxes.length > 0)
  const rowIndex = rows.findIndex((boxes) => from && boxes.includes(from))
  const row = rows[rowIndex]
  if (!from || !row) return nearest(rows.flat(), ({ mark }) => -mark.id)

  const along = row.indexOf(from)
  const across = (step: number): Box | undefined =>
    nearest(rows[rowIndex + step] ?? [], ({ left }) => Math.abs(left - from.left))
  const targets: Record<string, Box | undefined> = {
    ArrowLeft: row[along - 1],
    ArrowRight: row[along + 1],
    Home: row[0],
    End: row[row.length - 1],
    ArrowUp: across(-1),
    ArrowDown: across(1),
  }
  return targets[key]
}

function nearest(boxes: Box[], distance: (box: Box) => number): Box | undefined {
  return [...boxes].sort((a, b) => distance(a) - distance(b))[0]
}
