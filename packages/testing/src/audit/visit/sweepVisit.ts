import type { Trial } from '../../explore/runSchedule.ts'
import type { Step } from '../../explore/schedules.ts'
import type { Search } from '../../explore/Search.ts'
import { withoutSteps, type AuditSchedule } from '../checks/Check.ts'
import { scheduleOf, type Move } from '../search/Move.ts'
import type { Sweep } from '../search/Sweep.ts'
import { tryAlone } from '../search/sweepAlone.ts'
import { sweepPair } from '../search/sweepPair.ts'
import type { Visit } from './createVisit.ts'
import { culpritOf } from './findImpossible.ts'
import { overtake } from './overtake.ts'
import { scenesOf, type Scene } from './Scene.ts'

/** A visit does the same few things over and over. Each sort is tried this often. */
const MAX_OF_A_SORT = 2
/** How many inputs that end a calm replay are left out, before it is given up. */
const MAX_LEFT_OUT = 10

/**
 * Replays the visit up to each gesture, and there fails its requests, and holds their replies while
 * later gestures go ahead. `offered` are the test's own actions, which are tried within each request.
 */
export function* sweepVisit(sweep: Sweep, visit: Visit, offered: Move[]): Search<Scene[]> {
  const [gestures, calm] = yield* replayCalmly(sweep, visit)
  visit.learnFrom(calm)
  const scenes = scenesOf(gestures, calm, sweep.brief.plan.input.length)
  const counts = new Map<string, number>()
  const isNew = (sort: string): boolean =>
    counts.set(sort, (counts.get(sort) ?? 0) + 1).get(sort)! <= MAX_OF_A_SORT
  const possible: Sweep = { ...sweep, judge: (schedule) => judgePossible(sweep, visit, schedule) }

  for (const scene of scenes)
    for (const move of scene.moves) {
      if (
        !isNew(move.sort) ||
        (move.requests.length === 0 && !move.waits.length && !isLast(scene, move))
      )
        continue
      move.fatalNth = (yield* tryAlone(sweep, move))?.fatalNth
      for (const { choice, ...other } of offered)
        if (choice !== undefined) yield* sweepPair(possible, move, { ...other, choice })
    }
  for (const index of scenes.keys()) yield* overtake(possible, scenes.slice(index), isNew)
  return scenes
}

function isLast({ moves }: Scene, move: Move): boolean {
  return moves[moves.length - 1] === move
}

/** The gestures that replay without ending the run, and their run. */
function* replayCalmly(sweep: Sweep, visit: Visit): Search<[Step[][], Trial]> {
  const leftOut = sweep.blindSpots.leftOutInputs
  for (;;) {
    const gestures = visit.gestures
      .map((steps) => steps.filter(({ choice }) => !leftOut.has(choice)))
      .filter(({ length }) => length > 0)
    const calm = yield* sweep.judge(scheduleOf({ prefix: [], gapMs: 0, suffix: gestures.flat() }))
    if (!calm.failure || calm.failure.kind === 'leak') return [gestures, calm]

    const { choice } = culpritOf(calm) ?? calm.dispatched[calm.dispatched.length - 1] ?? {}
    if (choice !== undefined && leftOut.size < MAX_LEFT_OUT) leftOut.add(choice)
    else {
      const played = new Set(calm.dispatched.map((it) => it.choice))
      for (const step of gestures.flat()) if (!played.has(step.choice)) leftOut.add(step.choice)
      return [gestures.filter(([first]) => played.has(first!.choice)), calm]
    }
  }
}

/** Judges the schedule without the inputs that the visitor could not have given in it. */
function* judgePossible(sweep: Sweep, visit: Visit, schedule: AuditSchedule): Search<Trial> {
  const trial = yield* sweep.run(schedule)
  const impossible = visit.impossibleIn(trial)
  const played = new Set(
    trial.dispatched.filter((it) => it !== impossible).map(({ index }) => index),
  )
  const reached = trial.failure ? Math.max(...trial.dispatched.map(({ index }) => index)) : Infinity
  const setUpLength = sweep.brief.plan.input.length
  const rest = withoutSteps(
    schedule,
    (at) => at + setUpLength <= reached && !played.has(at + setUpLength),
  )
  return yield* rest.steps.length < schedule.steps.length
    ? judgePossible(sweep, visit, rest)
    : sweep.judge(schedule)
}
