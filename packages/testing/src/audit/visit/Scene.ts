import type { KnownEpic } from '@epickit/probe/epics/createRoster.ts'
import { formatPath } from '@epickit/probe/values/paths.ts'
import { replacedIn } from '@epickit/probe/values/replacedIn.ts'
import type { Trial } from '../../explore/runSchedule.ts'
import type { Step } from '../../explore/schedules.ts'
import { calmGapMs, inputIndexOf, toMove, type Move } from '../search/Move.ts'

/** The app's start, one gesture or a burst of typing, and what it does in a calm replay. */
export interface Scene {
  steps: Step[]
  /** One for each step, or for the start. */
  moves: (Move & { sort: string })[]
  /** How long after its last step it comes to rest. */
  restMs: number
  /** The epics that it reaches, and the slices' fields that it changes. */
  touches: Set<KnownEpic | string | undefined>
}

export const MAX_DEBOUNCE_MS = 1500

export function scenesOf(gestures: Step[][], calm: Trial, setUpLength: number): Scene[] {
  const all = gestures.flat()

  function moveAt(step: Step | undefined, suffix: Step[]): Scene['moves'] {
    const prefix = step ? all.slice(0, all.indexOf(step)) : []
    const opening = { choice: step?.choice, prefix, gapMs: step?.gapMs ?? 0, suffix, isOnce: true }
    const input = inputIndexOf(opening, setUpLength)
    const move = toMove(opening, calm, input)
    const { type } = Object(calm.dispatched.find(({ index }) => index === input)?.action) as {
      type?: string
    }
    const routes = calm.exchanges
      .filter(({ cause }) => cause.input === input)
      .map(({ route }) => route)
    return move ? [{ ...move, sort: [String(type), ...new Set(routes)].join() }] : []
  }

  return [[], ...withTypingJoined(gestures, calm)].map((steps) => {
    const moves =
      steps.length === 0
        ? moveAt(undefined, [])
        : steps.flatMap((step, index) => moveAt(step, steps.slice(index + 1)))
    const inputs = moves.map((move) => inputIndexOf(move, setUpLength))
    return {
      steps,
      moves,
      restMs: Math.max(0, ...moves.map(({ restMs, suffix = [] }) => restMs - lengthOf(suffix))),
      touches: touchedBy(inputs, calm),
    }
  })
}

/** A visit that ended in the middle of a debounce would go on to ask for what the visitor never did. */
function withTypingJoined(
  gestures: Step[][],
  { dispatched, timerLog, exchanges }: Trial,
): Step[][] {
  const debounces = timerLog.filter(
    ({ delayMs, setIn, cause }) =>
      delayMs <= MAX_DEBOUNCE_MS &&
      !exchanges.some((it) => it.cause.input === cause.input && it.startedIn <= setIn),
  )
  const joined: Step[][] = []
  for (const steps of gestures) {
    const { at = 0, step = 0 } = dispatched.find(({ choice }) => choice === steps[0]!.choice) ?? {}
    const isWithin = debounces.some(
      ({ setIn, setAt, delayMs, cause }) =>
        cause.input >= 0 && setIn < step && at <= setAt + delayMs,
    )
    if (isWithin && joined.length > 0) joined[joined.length - 1]!.push(...steps)
    else joined.push([...steps])
  }
  return joined
}

function touchedBy(
  inputs: number[],
  { run, actionInputs, trace, exchanges }: Trial,
): Scene['touches'] {
  const epics = [...trace.heard, ...exchanges].filter(
    ({ cause }) => inputs.includes(cause.input) && cause.epic,
  )
  const paths = actionInputs.flatMap((input, index) =>
    inputs.includes(input)
      ? replacedIn(run.states[index]!.state, run.states[index + 1]?.state)
      : [],
  )
  return new Set([
    ...epics.map(({ cause }) => cause.epic),
    ...paths.map((path) => formatPath(path.slice(0, 2))),
  ])
}

/** The steps of the scenes after the first, each as soon as the one before it would be at rest. */
export function hurried([first, ...rest]: Scene[]): Step[] {
  return rest.flatMap(({ steps: [step, ...others] }, index) => [
    { ...step!, gapMs: Math.min(step!.gapMs, calmGapMs(rest[index - 1] ?? first!)) },
    ...others,
  ])
}

export function lengthOf(steps: Step[]): number {
  return steps.reduce((sum, { gapMs }) => sum + gapMs, 0)
}
