import type { Search } from './Search.ts'

/** Takes the first simpler case that still `fails`, again and again, until there is none. */
export function* shrink<Case>(
  start: Case,
  simpler: (current: Case) => Iterable<Case>,
  fails: (candidate: Case) => Search<boolean>,
): Search<Case> {
  for (const candidate of simpler(start))
    if (yield* fails(candidate)) return yield* shrink(candidate, simpler, fails)
  return start
}
