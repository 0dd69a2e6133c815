import { formatPath, type Path } from '@epickit/probe/values/paths.ts'
import type { UnknownAction } from '@epickit/probe/values/actions.ts'
import { isPlainObject } from '@epickit/probe/values/kinds.ts'
import type { Dispatched } from '../explore/runSchedule.ts'
import type { Exchange } from '../stubs/createExchanges.ts'
import { preview } from '@epickit/probe/values/toSource.ts'

/** `GET /items/1`, `PUT /items/1 { n: 2 }` or `api.get(1)`. */
export function describeExchange({ name, args }: Exchange): string {
  const shown = args.map((arg) => preview(arg, 40)).join(', ')
  if (!name.includes(' ')) return `${name}(${shown})`
  return `${name.length > 60 ? `${name.slice(0, 59)}…` : name} ${shown}`.trimEnd()
}

/** Its type, or for a thunk its place in `actions`. */
export function describeInput({ action, choice }: Dispatched): string {
  return String((action as Partial<UnknownAction>).type ?? `actions[${choice}]`)
}

export function describePath(path: Path): string {
  return formatPath(path) || 'the state'
}

/** The part of `path` that code can follow with dots and brackets: it stops at a Map and its kin. */
export function reachable(state: unknown, path: Path): Path {
  if (path.length === 0 || !(isPlainObject(state) || Array.isArray(state))) return []
  return [path[0], ...reachable(Reflect.get(state, path[0] as string), path.slice(1))]
}

/** Such as `.user?.name`, to follow `state`. */
export function accessor(path: Path): string {
  return path
    .map((key, index) => `${index > 0 ? '?' : ''}.${formatPath([key])}`)
    .join('')
    .replace(/^\.\[/, '[')
}
