import type { KnownEpic } from '@epickit/probe/epics/createRoster.ts'
import { formatPath } from '@epickit/probe/values/paths.ts'
import { replacedIn } from '@epickit/probe/values/replacedIn.ts'
import type { Step } from '../../../explore/schedules.ts'
import { MAX_DEBOUNCE_MS } from '../../guesses/thresholds.ts'
import { inputAt, typeOf, type Trace } from '../../trace/Trace.ts'
import { inputIndexOf, lengthOf, restingGapMs, toProfile, type Profile } from '../Profile.ts'

/** The app's start, one click or a stretch of typing, and what it does in the baseline replay. */
export interface Gesture {
  steps: Step[]
  /** One for each step, or for the start. */
  profiles: (Profile & { sort: string })[]
  /** How long after its last step it comes to rest. */
  restMs: number
  /** The epics that it reaches, and the slices' fields that it changes. */
  touches: Set<KnownEpic | string | undefined>
}

export function gesturesOf(bursts: Step[][], baseline: Trace, setUpLength: number): Gesture[] {
  const all = bursts.flat()

  function profileAt(step: Step | undefined, suffix: Step[]): Gesture['profiles'] {
    const prefix = step ? all.slice(0, all.indexOf(step)) : []
    const opening = { choice: step?.choice, prefix, gapMs: step?.gapMs ?? 0, suffix, isOnce: true }
    const input = inputIndexOf(opening, setUpLength)
    const profile = toProfile(opening, baseline, input)
    const routes = baseline.requests
      .filter(({ cause }) => cause.input === input)
      .map(({ route }) => route)
    return profile
      ? [
          {
            ...profile,
            sort: [typeOf(inputAt(baseline, input)?.action), ...new Set(routes)].join(),
          },
        ]
      : []
  }

  return [[], ...withTypingJoined(bursts, baseline)].map((steps) => {
    const profiles =
      steps.length === 0
        ? profileAt(undefined, [])
        : steps.flatMap((step, index) => profileAt(step, steps.slice(index + 1)))
    const inputs = profiles.map((profile) => inputIndexOf(profile, setUpLength))
    return {
      steps,
      profiles,
      restMs: Math.max(0, ...profiles.map(({ restMs, suffix = [] }) => restMs - lengthOf(suffix))),
      touches: touchedBy(inputs, baseline),
    }
  })
}

/** Joins the bursts within one debounce. A replay that stopped between them would send a request that the visit never did. */
function withTypingJoined(bursts: Step[][], { inputs, timers, requests }: Trace): Step[][] {
  const debounces = timers.filter(
    ({ delayMs, setIn, cause }) =>
      delayMs <= MAX_DEBOUNCE_MS &&
      !requests.some((it) => it.cause.input === cause.input && it.startedIn <= setIn),
  )
  const joined: Step[][] = []
  for (const steps of bursts) {
    const { at = 0, turn = 0 } = inputs.find(({ choice }) => choice === steps[0]!.choice) ?? {}
    const isWithin = debounces.some(
      ({ setIn, setAt, delayMs, cause }) =>
        cause.input >= 0 && setIn < turn && at <= setAt + delayMs,
    )
    if (isWithin && joined.length > 0) joined[joined.length - 1]!.push(...steps)
    else joined.push([...steps])
  }
  return joined
}

function touchedBy(inputs: number[], { actions, heard, requests }: Trace): Gesture['touches'] {
  const epics = [...heard, ...requests].filter(
    ({ cause }) => inputs.includes(cause.input) && cause.epic,
  )
  const paths = actions.flatMap((it) =>
    inputs.includes(it.input) ? replacedIn(it.before, it.after) : [],
  )
  return new Set([
    ...epics.map(({ cause }) => cause.epic),
    ...paths.map((path) => formatPath(path.slice(0, 2))),
  ])
}

/** The steps of the gestures after the first, each as soon as the one before it would be at rest. */
export function hurried([first, ...rest]: Gesture[]): Step[] {
  return rest.flatMap(({ steps: [step, ...others] }, index) => [
    { ...step!, gapMs: Math.min(step!.gapMs, restingGapMs(rest[index - 1] ?? first!)) },
    ...others,
  ])
}
