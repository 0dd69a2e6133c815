import type { Step } from '../../explore/schedules.ts'
import type { Search } from '../../explore/Search.ts'
import type { Reply } from '../../stubs/createExchanges.ts'
import {
  GAP_MS,
  LATE_MS,
  MAX_OVERLAP_MS,
  PROMPT,
  scheduleOf,
  withNth,
  type Move,
} from '../search/Move.ts'
import type { Sweep } from '../search/Sweep.ts'
import { hurried, lengthOf, type Scene } from './Scene.ts'

/** A reply is held while at most this many gestures go by, and up to so many that have to do with it. */
const MAX_GESTURES = 12
const MAX_RIVALS = 3

const FAILING: Reply = { ...PROMPT, fails: true }

/**
 * Lets later scenes go ahead of each request and timer of the first, in their order, and ends the
 * visit there, before anything else can cover up the harm:
 *
 *     first    o[==========================]     its reply lands last, or fails then, or fails at once
 *     rival           o[==]   o[==]
 */
export function* overtake(
  sweep: Sweep,
  [first, ...later]: Scene[],
  isNew: (sort: string) => boolean,
): Search<void> {
  const isRival = (scene: Scene): boolean => [...scene.touches].some((it) => first!.touches.has(it))
  const rivals = later.slice(0, MAX_GESTURES).filter(isRival).slice(0, MAX_RIVALS)

  for (const move of first!.moves) {
    const again = later.find(({ moves }) => moves.some(({ sort }) => sort === move.sort))
    for (const rival of new Set([later[0], ...rivals, again])) {
      if (!rival || !isNew([move, ...rival.moves].map(({ sort }) => sort).join(' before ')))
        continue
      const scenes = later.slice(0, later.indexOf(rival) + 1)
      const calm = scheduleOf(move, undefined, ...scenes.flatMap(({ steps }) => steps))
      const judge = (replies: Reply[] | undefined, steps: Step[]): Search<unknown> =>
        sweep.judge({ ...scheduleOf(move, replies, ...steps), calm })

      const steps = hurried([first!, ...scenes])
      const untilMs =
        lengthOf([...(move.suffix ?? []), ...steps]) +
        Math.min(rival.restMs, MAX_OVERLAP_MS) +
        LATE_MS
      for (const { nth, atMs } of move.requests) {
        const late = { afterMs: Math.max(PROMPT.afterMs, untilMs - atMs) }
        yield* judge(withNth(nth, FAILING), steps)
        if (scenes.length > MAX_GESTURES) continue
        yield* judge(withNth(nth, late), steps)
        yield* judge(withNth(nth, { ...late, fails: true }), steps)
      }
      if (scenes.length === 1)
        for (const gapMs of gapsWithinWaits(move, steps[0]!))
          yield* judge(undefined, [{ ...steps[0]!, gapMs }, ...steps.slice(1)])
    }
  }
}

function gapsWithinWaits({ waits }: Move, next: Step): number[] {
  return waits
    .map(({ atMs, delayMs }) => atMs + Math.min(GAP_MS, Math.floor(delayMs / 2)))
    .filter((gapMs) => gapMs < next.gapMs)
}
