import { preview } from '@epickit/probe/values/toSource.ts'
import { actionLanes, drawLanes, requestLane, type TextLane } from '../../expect/drawLanes.ts'
import type { Dispatched } from '../../explore/runSchedule.ts'
import { describeExchange, describeInput, distinctly } from './describe.ts'
import type { Explanation } from './Explanation.ts'

const MAX_LANES = 6
const MAX_INPUTS = 5
/** How long after the last input or reply an action that it led to is still drawn. */
const FOLLOW_MS = 500

/** The inputs, then each run's requests and the actions that did the harm, on one time axis. */
export function drawRuns(runs: NonNullable<Explanation['runs']>): string {
  const all = runs[0]!.trial.dispatched.filter(({ choice }) => choice !== undefined)
  const involved = runs.flatMap((run) => run.involved)
  // A recorded visit may need many inputs only to get there.
  const firstInvolved = Math.min(...involved.map(({ cause }) => cause.input))
  const inputs = all.filter(
    ({ index }, at) => all.length <= MAX_INPUTS || index >= firstInvolved || at >= all.length - 2,
  )
  const moments = [
    ...inputs.map(({ at }) => at),
    ...involved.flatMap(({ startedAt, endedAt }) => [startedAt, endedAt ?? startedAt]),
  ]
  if (moments.length === 0) return ''
  const fromMs = Math.min(...moments)
  const harmMs = runs.flatMap(({ trial, shown = [] }) =>
    [...shown].map((index) => trial.run.actions[index]!.at),
  )
  const toMs = Math.max(
    ...moments,
    ...harmMs.filter((ms) => ms <= Math.max(...moments) + FOLLOW_MS),
  )
  const isInView = (ms: number): boolean => ms >= fromMs && ms <= toMs

  const lanes = runs.flatMap(({ title, trial, involved: own, shown }): TextLane[] => {
    const nearby = trial.exchanges.filter(({ startedAt }) => isInView(startedAt))
    const bars = new Set([...new Set([...own, ...nearby])].slice(0, MAX_LANES))
    const actions = trial.run.actions.filter(
      ({ at, from }, index) => from !== 'input' && isInView(at) && shown?.has(index),
    )
    return [
      ...(title ? [{ title, moments: [], draw: (): [string, string] => ['', ' '] }] : []),
      ...trial.exchanges
        .filter((it) => bars.has(it))
        .map((it) =>
          requestLane({ ...it, name: describeExchange(it, [...bars]), args: undefined }),
        ),
      ...actionLanes(actions, '  <').slice(0, MAX_LANES),
    ]
  })
  const leadUp =
    all.length > inputs.length ? `After ${all.length - inputs.length} other inputs:\n` : ''
  return leadUp + drawLanes([...inputs.map((input) => inputLane(input, inputs)), ...lanes])
}

function inputLane(input: Dispatched, all: Dispatched[]): TextLane {
  const alike = all.filter((other) => describeInput(other) === describeInput(input))
  const type =
    `${describeInput(input)} ${distinctly(detailOf(input), alike.map(detailOf), 30)}`.trimEnd()
  return actionLanes([{ at: input.at, action: { type } }], '>')[0]!
}

function detailOf({ action }: Dispatched): string {
  const fields = Object.entries(action).filter(
    ([key, value]) => key !== 'type' && value !== undefined,
  )
  if (fields.length === 0) return ''
  return preview(fields.length === 1 ? fields[0]![1] : Object.fromEntries(fields), 2000)
}
