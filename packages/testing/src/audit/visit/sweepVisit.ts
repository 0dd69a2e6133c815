import type { Trial } from '../../explore/runSchedule.ts'
import type { Search } from '../../explore/Search.ts'
import { withoutSteps, type AuditSchedule } from '../checks/Check.ts'
import type { Move } from '../search/Move.ts'
import type { Sweep } from '../search/Sweep.ts'
import { dropping, learnMove, tryAlone } from '../search/sweepAlone.ts'
import { sweepPair } from '../search/sweepPair.ts'
import type { Visit } from './createVisit.ts'
import { overtake } from './overtake.ts'
import type { Scene } from './Scene.ts'

/** A visit does the same few things over and over. Each sort is tried this often. */
const MAX_OF_A_SORT = 2

/**
 * Replays the visit up to each gesture, and there fails its requests, and holds their replies while
 * later gestures go ahead. `offered` are the test's own actions, which are tried within each request.
 */
export function* sweepVisit(
  sweep: Sweep,
  visit: Visit,
  scenes: Scene[],
  offered: Move[],
): Search<void> {
  const counts = new Map<string, number>()
  const isNew = (sort: string): boolean =>
    counts.set(sort, (counts.get(sort) ?? 0) + 1).get(sort)! <= MAX_OF_A_SORT
  const possible: Sweep = { ...sweep, judge: (schedule) => judgePossible(sweep, visit, schedule) }

  for (const scene of scenes)
    for (const move of scene.moves) {
      if (move.requests.length === 0 && !move.waits.length && !isLast(scene, move)) continue
      const unusual = move.requests.filter(({ shape }) => isNew(shape))
      if (!isNew(move.sort)) {
        // One type of action may ask one URL for many things.
        if (unusual.length > 0) yield* learnMove(sweep, move)
        for (const { nth } of unusual) yield* sweep.judge(dropping(move, nth))
        continue
      }
      move.fatalNth = (yield* tryAlone(sweep, move))?.fatalNth
      for (const { choice, ...other } of offered)
        if (choice !== undefined) yield* sweepPair(possible, move, { ...other, choice })
    }
  for (const index of scenes.keys()) yield* overtake(possible, scenes.slice(index), isNew)
}

function isLast({ moves }: Scene, move: Move): boolean {
  return moves[moves.length - 1] === move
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
