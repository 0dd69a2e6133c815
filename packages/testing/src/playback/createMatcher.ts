import { areEqual } from '@epickit/probe/values/differences.ts'
import { toData } from '@epickit/probe/values/toData.ts'
import { withWildcards, type Leeway } from './withWildcards.ts'

interface Matcher<Recorded> {
  /** The first unused call with these arguments. */
  take: (args: unknown[], isFit?: (call: Recorded) => boolean) => Recorded | undefined
  unused: Set<Recorded>
}

/** An audit matches the same arguments in run after run. */
const patterns = new WeakMap<unknown[], Partial<Record<Leeway, unknown>>>()

/** Pairs a replay's calls with the recorded calls of one dependency. */
export function createMatcher<Recorded extends { args: unknown[] }>(
  recorded: Recorded[],
): Matcher<Recorded> {
  const unused = new Set(recorded)
  return {
    unused,
    take(args, isFit = () => true) {
      const [match] = closestTo(args, [...unused].filter(isFit), ['nearTimes', 'markedTexts'])
      if (match) unused.delete(match)
      return match
    },
  }
}

/** The calls that have these arguments, with the first of the `leeways` that any of them needs. */
export function closestTo<Recorded extends { args: unknown[] }>(
  args: unknown[],
  calls: Recorded[],
  leeways: Leeway[],
): Recorded[] {
  const given = toData(args)
  for (const leeway of leeways) {
    const found = calls.filter((call) => areEqual(patternOf(call.args, leeway), given))
    if (found.length > 0) return found
  }
  return []
}

function patternOf(args: unknown[], leeway: Leeway): unknown {
  if (!patterns.has(args)) patterns.set(args, {})
  return (patterns.get(args)![leeway] ??= withWildcards(args, leeway))
}
