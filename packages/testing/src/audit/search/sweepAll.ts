import type { Search } from '../../explore/Search.ts'
import type { Footprints } from './createFootprints.ts'
import { findPartners, type Partners } from './findPartners.ts'
import { calmGapMs, inputIndexOf, scheduleOf, toMove, type Move } from './Move.ts'
import { runCrowds } from './runCrowds.ts'
import type { Sweep } from './Sweep.ts'
import { sweepAlone, tryAlone } from './sweepAlone.ts'
import { sweepPair } from './sweepPair.ts'

/** Each action alone, and then each pair that could interfere. It draws nothing, so no seed changes it. */
export function* sweepAll(
  sweep: Sweep,
  footprints: Footprints,
  onPartners: (partners: Partners) => void,
): Search<Move[]> {
  const learning: Sweep = {
    ...sweep,
    *judge(schedule) {
      const trial = yield* sweep.judge(schedule)
      footprints.learnFrom(trial)
      return trial
    },
  }
  const all = yield* sweepAlone(learning)
  yield* runCrowds(sweep, all, footprints)
  const partners = yield* findPartners(
    sweep.brief,
    all.map(({ choice }) => choice),
    footprints,
  )
  onPartners(partners)

  const moves = new Map(all.map((move) => [move.choice, move]))
  for (const move of all.slice(1)) {
    if (move.requests.length > 0 || !footprints.of(move.choice).hasRequests) continue
    const others = [...partners.of(move.choice)].map((choice) => moves.get(choice)!)
    moves.set(move.choice, (yield* afterAnother(sweep, move, others)) ?? move)
  }

  for (const first of moves.values()) {
    if (first.requests.length + first.waits.length === 0) continue
    for (const choice of [first.choice, ...partners.of(first.choice)])
      if (choice !== undefined) yield* sweepPair(sweep, first, { ...moves.get(choice)!, choice })
  }
  return [...moves.values()]
}

/** An action that asks for nothing by itself, such as "next page", is tried again after one that gives it work. */
function* afterAnother(sweep: Sweep, { choice }: Move, others: Move[]): Search<Move | undefined> {
  for (const other of others) {
    const opening = { choice, prefix: scheduleOf(other).steps, gapMs: calmGapMs(other) }
    const trial = yield* sweep.run(scheduleOf(opening))
    const move = toMove(opening, trial, inputIndexOf(opening, sweep.brief.plan.input.length))
    if (move && move.requests.length > 0) return yield* tryAlone(sweep, opening)
  }
  return undefined
}
