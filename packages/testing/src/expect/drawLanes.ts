import type { LoggedAction } from '../run/types.ts'
import type { Call } from '@epickit/probe/calls/Call.ts'
import { timeLabel } from '../text/formatMs.ts'
import { preview } from '@epickit/probe/values/toSource.ts'

export interface TextLane {
  title: string
  /** When something happens in it. */
  moments: number[]
  /** The mark at a time, and what fills the space up to the next. */
  draw: (ms: number) => [mark: string, fill: string]
}

type Bar = Pick<Call, 'name' | 'startedAt' | 'endedAt' | 'outcome'> & { args?: unknown[] }

/** More at one moment are given as a number, since every lane is as wide as the widest. */
const MAX_MARKS = 100
const ENDINGS = { answered: ']', failed: '#', cancelled: 'x', pending: '' }

/** Draws lanes under one time axis, with a column for each moment at which something happened. */
export function drawLanes(given: TextLane[]): string {
  const times = [...new Set(given.flatMap(({ moments }) => moments))].sort((a, b) => a - b)
  const lanes: TextLane[] = [
    { title: 'ms', moments: [], draw: (ms) => [timeLabel(ms), ' '] },
    ...given,
  ]

  const widthOf = (textIn: (lane: TextLane) => string): number =>
    lanes.reduce((width, lane) => Math.max(width, textIn(lane).length), 0) + 2
  const titleWidth = widthOf(({ title }) => title)
  const widths = times.map((ms) => widthOf(({ draw }) => draw(ms)[0]))
  return lanes
    .map(({ title, draw }) => {
      const cells = times.map(draw).map(([mark, fill], index) => mark.padEnd(widths[index]!, fill))
      return (title.padEnd(titleWidth) + cells.join('')).trimEnd()
    })
    .join('\n')
}

/** One for each type of action. */
export function actionLanes(
  actions: Pick<LoggedAction, 'at' | 'action'>[],
  arrow: string,
): TextLane[] {
  return [...new Set(actions.map(({ action }) => action.type))].map((type) => {
    const moments = actions.filter(({ action }) => action.type === type).map(({ at }) => at)
    return {
      title: `${arrow} ${String(type)}`,
      moments,
      draw: (ms) => [marksFor(moments.filter((at) => at === ms).length), '-'],
    }
  })
}

function marksFor(count: number): string {
  return count > MAX_MARKS ? `o*${count}` : 'o'.repeat(count)
}

export function requestLane({ name, args, startedAt, endedAt, outcome }: Bar): TextLane {
  return {
    title: `  ${name}${args ? `(${args.map((arg) => preview(arg, 20)).join(', ')})` : ''}`,
    moments: [startedAt, endedAt ?? startedAt],
    draw: (ms) => [
      (ms === startedAt ? '[' : '') + (ms === endedAt ? ENDINGS[outcome] : ''),
      ms >= startedAt && ms < (endedAt ?? Infinity) ? '=' : ' ',
    ],
  }
}
