import { mapRecording } from '../recording/mapRecording.ts'
import { REDACTED } from '../recording/marks.ts'
import type { Recording, Unrecorded } from '../recording/types.ts'
import { isImmutable } from '../values/immutable.ts'
import { listOf } from '../values/listOf.ts'
import { formatPath, type Path } from '../values/paths.ts'
import { PLACEHOLDER, type Place } from '../values/toData.ts'
import { classNameIn, classNameOf } from './classes.ts'

const UNRECORDED: Record<Unrecorded['kind'], (use: Unrecorded) => string> = {
  random: ({ what, by }) =>
    `${what} is called by ${by}, and a replay gets other numbers. That is allowed for in a request or in the last state, but not if the value is a key or comes back in an input. Put it in \`dependencies\`.`,
  page: ({ what, by }) =>
    `${what} is used by ${by}, and a replay has no such page. Stub it in the file, or move it to \`dependencies\` or into an action.`,
  imported: ({ what, by }) =>
    `${what} is also used by ${by}, which does not get it from \`dependencies\`. Those calls are not recorded: mock its module.`,
  ignoredAction: ({ what, by }) =>
    `${what} is left out by \`ignoreActions\`, but ${by} acts on it. Take it off that list.`,
}

/** Why a file that is saved from this recording, with these imports, may fail on unchanged code. */
export function warningsOf(recording: Recording, imports: string): string[] {
  const { classes, lost, hasSecrets } = whatIsNoData(recording, imports)
  const { ignoredPaths = [] } = recording
  const withCallbacks = Object.entries(recording.dependencies)
    .filter(([, it]) => 'calls' in it && it.calls.some(({ args }) => args.includes('[function]')))
    .map(([path]) => path)
  return [
    classes.length > 0 &&
      `Instances of ${listOf(classes)} come back as plain objects. Add the ${classes.length > 1 ? 'classes' : 'class'} to the imports, and save again.`,
    lost.length > 0 && `What is not data comes back as its name: ${listOf(lost)}.`,
    withCallbacks.length > 0 &&
      `A replay never calls the callbacks that are given to ${listOf(withCallbacks)}.`,
    hasSecrets &&
      `Secrets come back as ${REDACTED}. If the app looks inside one, as to decode a token or check a password, put a made-up one in the file.`,
    ignoredPaths.length > 0 &&
      `The changes that \`ignoreActions\`' inputs made to ${listOf(ignoredPaths.map(formatPath))} are not replayed. If an epic or another reducer reads that, take them off the list.`,
    ...(recording.unrecorded ?? []).map((use) => UNRECORDED[use.kind](use)),
    !!recording.isFull && describeFull(recording),
  ].filter((warning) => warning !== false)
}

/** In what a replay is given. What it only compares is loosened. */
function whatIsNoData(
  recording: Recording,
  imports: string,
): { classes: string[]; lost: string[]; hasSecrets: boolean } {
  const clients = clientsIn(recording)
  const classes = new Set<string>()
  const lost = new Map<string, string>()
  let hasSecrets = false

  function onObject(object: object): void {
    const name = classNameOf(object)
    if (name && !classNameIn(imports, object) && !clients.has(object)) classes.add(name)
  }

  function leaf(value: unknown, place: Place): unknown {
    if (typeof value === 'string' && PLACEHOLDER.test(value) && !lost.has(value))
      lost.set(value, `${value} at ${formatPath(pathOf(place))}`)
    hasSecrets ||= value === REDACTED
    return value
  }

  mapRecording(recording, ({ is }) => {
    if (is === 'lastState') return { onObject: (object) => isImmutable(object) && onObject(object) }
    return is === 'question' ? {} : { leaf, onObject }
  })
  return { classes: [...classes], lost: [...lost.values()], hasSecrets }
}

/** The replies whose methods were recorded, and so come back. One that holds data may go on to a reducer, which calls others. */
function clientsIn({ dependencies }: Recording): Set<unknown> {
  const paths = Object.keys(dependencies)
  const calls = Object.entries(dependencies).flatMap(([path, it]) =>
    'calls' in it && paths.some((other) => other.startsWith(`${path}().`)) ? it.calls : [],
  )
  const replies = calls.flatMap((call) => call.replies.map(([, value]) => value))
  return new Set(replies.filter((value) => Object.keys(Object(value) as object).length === 0))
}

function pathOf({ key, outer }: Place): Path {
  return [...(outer ? pathOf(outer) : []), ...(key === '' ? [] : [key])]
}

function describeFull({ input }: Recording): string {
  const counts = new Map<unknown, number>()
  for (const [, { type }] of input) counts.set(type, (counts.get(type) ?? 0) + 1)
  const [type, count = 0] = [...counts].sort(([, a], [, b]) => b - a)[0] ?? []
  const advice = ` Most of its inputs are ${String(type)}, which \`ignoreActions\` can leave out.`
  return `The recording was full, so the file covers only its beginning.${count > input.length / 2 ? advice : ''}`
}
