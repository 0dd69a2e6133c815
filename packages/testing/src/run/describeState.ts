import { differences } from '@epickit/probe/values/differences.ts'
import { formatPath, type Path } from '@epickit/probe/values/paths.ts'
import { isPlainObject } from '@epickit/probe/values/kinds.ts'
import { preview } from '@epickit/probe/values/toSource.ts'
import { MAX_LINES, section } from './describeActivity.ts'

const MAX_LENGTH = 400

/** The last of `states` if it is small. Otherwise, what `check` read of it and what had just changed. */
export function describeState<State>(
  check: (state: State) => unknown,
  states: { state: State }[],
): string {
  const { state } = states[states.length - 1]!
  const whole = preview(state, MAX_LENGTH)
  if (!whole.endsWith('…')) return `the state ${whole}`

  const read = readsOf(check, state)
    .slice(-MAX_LINES)
    .map(([path, value]) => `${path}: ${preview(value)}`)
  const changed: string[] = []
  const before = states.filter((earlier) => earlier.state !== state).pop() ?? { state }
  for (const { path, expected, actual } of differences(before.state, state))
    if (
      changed.push(`${formatPath(path)}: ${preview(actual, 60)}, from ${preview(expected, 60)}`) ===
      MAX_LINES
    )
      break
  return `the state.${section('It last read', read)}${section('The last change', changed)}`
}

/** Runs `check` again, on a state that notes which of its innermost values are read. */
function readsOf<State>(
  check: (state: State) => unknown,
  state: State,
): [path: string, value: unknown][] {
  const reads = new Map<string, unknown>()
  const spies = new Map<unknown, unknown>()

  function spy(value: unknown, path: Path): unknown {
    if (typeof value === 'function') return value
    if (path.length > 0) {
      reads.delete(formatPath(path.slice(0, -1)))
      reads.delete(formatPath(path))
      reads.set(formatPath(path), value)
    }
    if (!isPlainObject(value) && !Array.isArray(value)) return value
    // A proxy must give a frozen object's own values, so a copy takes its place.
    const copy = (): object => (Array.isArray(value) ? [...(value as unknown[])] : { ...value })
    const get = (target: object, key: string | symbol): unknown =>
      typeof key === 'symbol'
        ? Reflect.get(target, key)
        : spy(Reflect.get(target, key), [...path, /^\d+$/.test(key) ? Number(key) : key])
    if (!spies.has(value)) spies.set(value, new Proxy(copy(), { get }))
    return spies.get(value)
  }

  try {
    check(spy(state, []) as State)
  } catch {
    // What it read until then is still worth showing.
  }
  return [...reads]
}
