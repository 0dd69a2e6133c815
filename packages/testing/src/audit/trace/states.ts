// What the rules ask of a run's states.
import { areEqual, differences } from '@epickit/probe/values/differences.ts'
import { formatPath, valueAt, type Path } from '@epickit/probe/values/paths.ts'
import type { TracedAction } from '../../run/RunTrace.ts'
import { MAX_DEPTH } from '../guesses/limits.ts'
import { PathSet } from './PathSet.ts'
import type { Trace } from './Trace.ts'

/** The state as that turn began. */
export function stateBefore({ run, actions }: Trace, turn: number): unknown {
  const next = actions.find((it) => it.turn >= turn)
  return next ? next.before : run.state
}

export function pathsBetween(a: unknown, b: unknown): Path[] {
  return Array.from(differences(a, b, MAX_DEPTH), ({ path }) => path)
}

/** Where the state at the end of the turn `to` differs from that at the start of the turn `from`. */
export function changesIn(trace: Trace, from: number, to = from): Path[] {
  return pathsBetween(stateBefore(trace, from), stateBefore(trace, to + 1))
}

export function isSameAt(path: Path, a: unknown, b: unknown): boolean {
  return areEqual(valueAt(a, path), valueAt(b, path))
}

/** A list is one value, whichever of its items differ. */
function upToList(path: Path): Path {
  const index = path.findIndex((key) => typeof key === 'number' || key === 'length')
  return index < 0 ? path : path.slice(0, index)
}

/** The values that the paths lie in, each once, with its own paths. */
export function byValue(paths: Path[]): { place: Path; paths: Path[] }[] {
  const values = new Map<string, { place: Path; paths: Path[] }>()
  for (const path of paths) {
    const place = upToList(path)
    const name = formatPath(place)
    if (!values.has(name)) values.set(name, { place, paths: [] })
    values.get(name)!.paths.push(path)
  }
  return [...values.values()]
}

/** The same place in every item of a list. */
export function inAnyItem(path: Path): Path {
  return path.map((key) => (typeof key === 'number' ? '*' : key))
}

const changes = new WeakMap<TracedAction, PathSet>()

/** The actions that changed the value at that place. */
export function writersOf({ actions }: Trace, place: Path): TracedAction[] {
  return actions.filter((it) => {
    if (it.before === it.after) return false
    if (!changes.has(it))
      changes.set(it, new PathSet(pathsBetween(it.before, it.after).map(upToList)))
    return changes.get(it)!.touches(place)
  })
}
