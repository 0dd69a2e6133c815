import { actionLanes, drawLanes, requestLane, type TextLane } from '../expect/drawLanes.ts'
import type { Brief } from '../explore/checkExploration.ts'
import type { Dispatched } from '../explore/runSchedule.ts'
import { preview } from '@epickit/probe/values/toSource.ts'
import type { Blame } from './createBlame.ts'
import { describeInput, describeExchange } from './describe.ts'
import type { Explanation, Finding, FindingKind } from './types.ts'

const MAX_LANES = 6
/** How long after the last input or reply an action that it led to is still drawn. */
const FOLLOW_MS = 500

export function toFinding(
  brief: Brief,
  kind: FindingKind,
  explanation: Explanation,
  blame: Blame,
): Finding {
  const { headline, runs, details, paths = [], cure, test } = explanation
  const { trial, involved } = runs[runs.length - 1]!
  const epic = explanation.epic ?? (involved[0] && blame.epicOf(trial, involved[0]))
  const message = [
    epic && !explanation.epic ? `${headline} The epic is "${epic}".` : headline,
    indent(draw(runs)),
    details,
    cure && `The usual cure: ${cure}`,
    'To see it again:',
    indent(test),
  ]
  return {
    kind,
    message: message.filter(Boolean).join('\n\n'),
    input: trial.replay.input as Finding['input'],
    paths,
    ...(epic && { epic }),
    replay: { ...trial.replay, mayFail: brief.plan.mayFail ?? false },
  }
}

/** The inputs, then each run's requests and the actions that did the harm, on one time axis. */
function draw(runs: Explanation['runs']): string {
  const inputs = runs[0]!.trial.dispatched.filter(({ choice }) => choice !== undefined)
  const involved = runs.flatMap((run) => run.involved)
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
        .map((it) => requestLane({ ...it, name: describeExchange(it), args: undefined })),
      ...actionLanes(actions, '  <').slice(0, MAX_LANES),
    ]
  })
  return drawLanes([...inputs.map(inputLane), ...lanes])
}

function inputLane(input: Dispatched): TextLane {
  const fields = Object.entries(input.action).filter(
    ([key, value]) => key !== 'type' && value !== undefined,
  )
  const detail =
    fields.length === 0
      ? ''
      : ` ${preview(fields.length === 1 ? fields[0]![1] : Object.fromEntries(fields), 30)}`
  return actionLanes([{ at: input.at, action: { type: describeInput(input) + detail } }], '>')[0]!
}

function indent(text: string): string {
  return text.replace(/^(?=.)/gm, '  ')
}
