import { refuse } from '../values/refuse.ts'

/** Types of actions: a RegExp, or a list of types, RegExps and action creators that know their type. */
export type ActionTypes = RegExp | readonly (string | RegExp | { type: string })[]

/** Checks `ignoreActions`, and gives a function that says whether a type is among them. */
export function actionsMatching(given: ActionTypes = []): (type: unknown) => boolean {
  const entries: unknown[] = Array.isArray(given) ? given : [given]
  const tests = entries.map((entry): ((type: unknown) => boolean) => {
    const { test, type: wanted = entry } = Object(entry) as { test?: unknown; type?: unknown }
    if (typeof test === 'function') return (type) => String(type).search(entry as RegExp) >= 0
    return typeof wanted === 'string'
      ? (type) => type === wanted
      : refuse('ignoreActions', 'a RegExp, or a list of action types', given)
  })
  return (type) => tests.some((matches) => matches(type))
}
