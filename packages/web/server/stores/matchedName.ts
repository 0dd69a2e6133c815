import { otherNamesOf } from './otherNamesOf.ts'

/**
 * The other name that a query found by one of `keys`: a whole one before the shortest that starts so.
 * Of `Roma` and `Róma`, it is the one that is spelt most like the query.
 */
export function matchedName(otherNames: string, keys: string[], query: string): string | undefined {
  const typed = query.normalize().trim().toLowerCase()
  const likeness = (name: string): number =>
    [...name.toLowerCase()].filter((letter, at) => letter === typed[at]).length

  const names = otherNamesOf(otherNames).filter(({ key }) => keys.some((it) => key.startsWith(it)))
  const whole = names.filter(({ key }) => keys.includes(key))
  return (whole.length > 0 ? whole : names).sort(
    (a, b) => likeness(b.name) - likeness(a.name) || a.key.length - b.key.length,
  )[0]?.name
}
