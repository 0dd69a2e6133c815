import { preview } from '@epickit/probe/values/toSource.ts'
import { actionLanes, drawLanes, requestLane, type TextLane } from '../../expect/drawLanes.ts'
import type { TracedAction } from '../../run/RunTrace.ts'
import type { Input, LoggedRequest, Trace } from '../trace/Trace.ts'
import { describeInput, describeRequest, distinctly } from './describe.ts'

export interface DrawnRun {
  title?: string
  trace: Trace
  involved: LoggedRequest[]
  /** The actions to draw. */
  shown?: TracedAction[]
}

/** A finding indents its drawing by 2 more. */
const MAX_WIDTH = 98
const MAX_LABEL = 44
const MAX_LANES = 6
const MAX_INPUTS = 5
/** How long after the last input or reply an action that it led to is still drawn. */
const FOLLOW_MS = 500

/** The inputs, then each run's requests and the actions that did the harm, on one time axis. */
export function drawRuns(runs: DrawnRun[]): string {
  const all = runs[0]!.trace.inputs.filter(({ choice }) => choice !== undefined)
  const involved = runs.flatMap((run) => run.involved)
  // A recorded visit may need many inputs only to get there.
  const isInvolved = ({ index }: Input): boolean =>
    involved.some(({ cause }) => cause.input === index)
  const inputs = all.filter(
    (it, at) => all.length <= MAX_INPUTS || isInvolved(it) || at >= all.length - 2,
  )
  const moments = [
    ...inputs.map(({ at }) => at),
    ...involved.flatMap(({ startedAt, endedAt }) => [startedAt, endedAt ?? startedAt]),
  ]
  if (moments.length === 0) return ''
  const [fromMs, toMs] = [Math.min(...moments), Math.max(...moments)]

  const lanesOf = (maxRequests: number): TextLane[] =>
    runs.flatMap(({ title, trace, involved: own, shown = [] }): TextLane[] => {
      // An epic's other requests may have led to this one. Those of other epics have no part in it.
      const isRelated = ({ cause, startedAt }: LoggedRequest): boolean =>
        startedAt >= fromMs && startedAt <= toMs && own.some((it) => it.cause.epic === cause.epic)
      const bars = [...new Set([...own, ...trace.requests.filter(isRelated)])].slice(
        0,
        Math.max(maxRequests, own.length),
      )
      const actions = trace.actions.filter(
        (it) =>
          shown.includes(it) && it.from !== 'input' && it.at >= fromMs && it.at <= toMs + FOLLOW_MS,
      )
      const types = actions.map(({ action }) => String(action.type))
      return [
        ...(title ? [{ title, moments: [], draw: (): [string, string] => ['', ' '] }] : []),
        ...trace.requests
          .filter((it) => bars.includes(it))
          .map((it) =>
            requestLane({ ...it, name: describeRequest(it, bars, MAX_LABEL), args: undefined }),
          ),
        ...actionLanes(
          actions.map(({ at }, index) => ({
            at,
            action: { type: distinctly(types[index]!, types, MAX_LABEL - 2) },
          })),
          '  <',
        ).slice(0, MAX_LANES),
      ]
    })
  const others =
    all.length > inputs.length ? `With ${all.length - inputs.length} other inputs:\n` : ''
  const inputLanes = inputs.map((input) => inputLane(input, inputs))
  const inFull = drawLanes([...inputLanes, ...lanesOf(MAX_LANES)])
  return others + (fits(inFull) ? inFull : drawWithin([...inputLanes, ...lanesOf(0)]))
}

function fits(drawing: string): boolean {
  return drawing.split('\n').every(({ length }) => length <= MAX_WIDTH)
}

/** Leaves out the earliest moments until it fits, since the harm is done at the end. */
function drawWithin(lanes: TextLane[]): string {
  const times = [...new Set(lanes.flatMap(({ moments }) => moments))].sort((a, b) => a - b)
  for (let kept = times.slice(-MAX_WIDTH); ; kept = kept.slice(1)) {
    const drawing = drawLanes(lanes.map((lane) => ({ ...lane, moments: kept })))
    if (kept.length === 0 || fits(drawing)) return drawing
  }
}

function inputLane(input: Input, all: Input[]): TextLane {
  const alike = all.filter((other) => describeInput(other) === describeInput(input))
  const type = distinctly(labelOf(input), (alike.length > 1 ? alike : all).map(labelOf), MAX_LABEL)
  return actionLanes([{ at: input.at, action: { type } }], '>')[0]!
}

function labelOf(input: Input): string {
  const fields = Object.entries(input.action).filter(
    ([key, value]) => key !== 'type' && value !== undefined,
  )
  if (fields.length === 0) return describeInput(input)
  const detail = fields.length === 1 ? (fields[0]![1] as unknown) : Object.fromEntries(fields)
  return `${describeInput(input)} ${preview(detail, 2000)}`
}
