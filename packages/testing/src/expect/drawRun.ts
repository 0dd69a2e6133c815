import type { Run } from '../run/types.ts'
import type { Call } from '../stubs/watchCalls.ts'
import { preview } from '../text/toSource.ts'
import { checkRun } from './checkRun.ts'
import { timeLabel } from '../text/formatMs.ts'

interface Lane {
  title: string
  /** The mark at a time, and what fills the space up to the next. */
  draw: (ms: number) => [mark: string, fill: string]
}

const ENDINGS = { answered: ']', failed: '#', cancelled: 'x', pending: '' }

/**
 * Draws a run as marbles, with a column for each moment at which something happened. Each action
 * type has a lane, marked `>` for input and `<` for the epic's. Each request has a bar, which ends
 * as answered `]`, failed `#` or cancelled `x`.
 *
 * @example
 * console.log(drawRun(run))
 */
export function drawRun(run: Run): string {
  const requests = checkRun(run).calls.filter(({ returns }) => returns !== 'value')
  const moments = [
    ...run.actions.map(({ at }) => at),
    ...requests.flatMap(({ startedAt, endedAt }) => [startedAt, endedAt ?? startedAt]),
  ]
  const times = [...new Set(moments)].sort((a, b) => a - b)
  const lanes: Lane[] = [
    { title: 'ms', draw: (ms) => [timeLabel(ms), ' '] },
    ...actionLanes(run, 'input', '>'),
    ...requests.map(requestLane),
    ...actionLanes(run, 'epic', '<'),
  ]

  const titleWidth = Math.max(...lanes.map(({ title }) => title.length)) + 2
  const widths = times.map((ms) => Math.max(...lanes.map(({ draw }) => draw(ms)[0].length)) + 2)
  return lanes
    .map(({ title, draw }) => {
      const cells = times.map(draw).map(([mark, fill], index) => mark.padEnd(widths[index]!, fill))
      return (title.padEnd(titleWidth) + cells.join('')).trimEnd()
    })
    .join('\n')
}

function actionLanes({ actions }: Run, source: 'input' | 'epic', arrow: string): Lane[] {
  const own = actions.filter(({ from }) => from === source)
  return [...new Set(own.map(({ action }) => action.type))].map((type) => ({
    title: `${arrow} ${String(type)}`,
    draw: (ms) => [
      'o'.repeat(own.filter(({ at, action }) => at === ms && action.type === type).length),
      '-',
    ],
  }))
}

function requestLane({ name, args, startedAt, endedAt = Infinity, outcome }: Call): Lane {
  return {
    title: `  ${name}(${args.map((arg) => preview(arg, 20)).join(', ')})`,
    draw: (ms) => [
      (ms === startedAt ? '[' : '') + (ms === endedAt ? ENDINGS[outcome] : ''),
      ms >= startedAt && ms < endedAt ? '=' : ' ',
    ],
  }
}
