import type { KnownEpic } from '@epickit/probe/epics/createRoster.ts'
import { formatPath } from '@epickit/probe/values/paths.ts'
import { replacedIn } from '@epickit/probe/values/replacedIn.ts'
import type { Trial } from '../../explore/runSchedule.ts'
import type { Step } from '../../explore/schedules.ts'
import { calmGapMs, inputIndexOf, toMove, type Move } from '../search/Move.ts'

/** The app's start or one gesture, and what it does in a calm replay. */
export interface Scene {
  steps: Step[]
  /** One for each step, or for the start. */
  moves: (Move & { sort: string })[]
  /** How long after its last step it comes to rest. */
  restMs: number
  /** The epics that it reaches, and the slices' fields that it changes. */
  touches: Set<KnownEpic | string | undefined>
}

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

  return [[], ...gestures].map((steps) => {
    const moves =
      steps.length === 0
        ? moveAt(undefined, [])
        : steps.flatMap((step, index) => moveAt(step, steps.slice(index + 1)))
    const inputs = moves.map((move) => inputIndexOf(move, setUpLength))
    return {
      steps,
      moves,
      restMs: Math.max(0, ...moves.map(({ restMs }) => restMs)),
      touches: touchedBy(inputs, calm),
    }
  })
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
