import type { Run } from '../run/types.ts'
import { checkRun } from './checkRun.ts'
import { actionLanes, drawLanes, requestLane } from './drawLanes.ts'

/**
 * Draws a run as marbles, with a column for each moment at which something happened. Each action
 * type has a lane, marked `>` for input and `<` for the epic's. Each request has a bar, which ends
 * as answered `]`, failed `#` or cancelled `x`.
 *
 * @example
 * console.log(drawRun(run))
 */
export function drawRun(run: Run): string {
  const { actions, calls, requests } = checkRun(run)
  const bars = [
    ...calls.filter(({ returns }) => returns !== 'value'),
    ...requests.map(({ method, url, ...times }) => ({ name: `${method} ${url}`, ...times })),
  ].sort((a, b) => a.startedAt - b.startedAt)

  return drawLanes([
    ...actionLanes(
      actions.filter(({ from }) => from === 'input'),
      '>',
    ),
    ...bars.map(requestLane),
    ...actionLanes(
      actions.filter(({ from }) => from !== 'input'),
      '<',
    ),
  ])
}
