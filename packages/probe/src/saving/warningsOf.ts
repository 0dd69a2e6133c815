import { mapRecording } from '../recording/mapRecording.ts'
import type { Recording, Unrecorded } from '../recording/types.ts'
import { formatPath } from '../values/paths.ts'
import { PLACEHOLDER, type Place } from '../values/toData.ts'
import { classNameIn, classNameOf } from './classes.ts'

const MAX_NAMED = 5

const UNRECORDED: Record<Unrecorded['kind'], (use: Unrecorded) => string> = {
  random: ({ what, by }) =>
    `${what} is called by ${by}, and a replay gets other numbers. That is allowed for in a request or in the last state, but not if the value is a key or comes back in an input. Put it in \`dependencies\`.`,
  page: ({ what, by }) =>
    `${what} is read by ${by}, and a replay has no such page. Stub it in the file, or move it to \`dependencies\` or into an action.`,
  ignoredAction: ({ what, by }) =>
    `${what} is left out by \`ignoreActions\`, but ${by} acts on it. Take it off that list.`,
}

/** Why a file that is saved from this recording, with these imports, may fail on unchanged code. */
export function warningsOf(recording: Recording, imports: string): string[] {
  const { classes, lost } = whatIsNoData(recording, imports)
  return [
    classes.length > 0 &&
      `Instances of ${listOf(classes)} come back as plain objects. Add the ${classes.length > 1 ? 'classes' : 'class'} to the imports, and save again.`,
    lost.length > 0 && `What is not data comes back as its name: ${listOf(lost)}.`,
    ...(recording.unrecorded ?? []).map((use) => UNRECORDED[use.kind](use)),
    !!recording.isFull && describeFull(recording),
  ].filter((warning) => warning !== false)
}

/** In what a replay is given. What it only compares is loosened. */
function whatIsNoData(
  recording: Recording,
  imports: string,
): { classes: string[]; lost: string[] } {
  const classes = new Set<string>()
  const lost = new Map<string, string>()
  const seen = new WeakSet<object>()

  function leaf(value: unknown, place: Place): unknown {
    const keys: Place['key'][] = []
    for (let it: Place | undefined = place; it; it = it.outer) {
      if (it.key !== '') keys.unshift(it.key)
      if (!it.holder || seen.has(it.holder)) continue
      seen.add(it.holder)
      const name = classNameOf(it.holder)
      if (name && !classNameIn(imports, it.holder)) classes.add(name)
    }
    if (typeof value === 'string' && PLACEHOLDER.test(value) && !lost.has(value))
      lost.set(value, `${value} at ${formatPath(keys)}`)
    return value
  }

  mapRecording(recording, ({ is }) => (is === 'question' || is === 'lastState' ? {} : { leaf }))
  return { classes: [...classes], lost: [...lost.values()] }
}

function describeFull({ input }: Recording): string {
  const counts = new Map<unknown, number>()
  for (const [, { type }] of input) counts.set(type, (counts.get(type) ?? 0) + 1)
  const [type, count = 0] = [...counts].sort(([, a], [, b]) => b - a)[0] ?? []
  const advice = ` Most of its inputs are ${String(type)}, which \`ignoreActions\` can leave out.`
  return `The recording was full, so the file covers only its beginning.${count > input.length / 2 ? advice : ''}`
}

function listOf(names: string[]): string {
  const rest = names.length - MAX_NAMED
  return names.slice(0, MAX_NAMED).join(', ') + (rest > 0 ? ` and ${rest} more` : '')
}
