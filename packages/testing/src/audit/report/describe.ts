import { formatPath, type Path } from '@epickit/probe/values/paths.ts'
import type { UnknownAction } from '@epickit/probe/values/actions.ts'
import { isPlainObject } from '@epickit/probe/values/kinds.ts'
import type { Dispatched } from '../../explore/runSchedule.ts'
import type { Exchange } from '../../stubs/createExchanges.ts'
import { preview, shorten } from '@epickit/probe/values/toSource.ts'

const MAX_LABEL = 70

/** `GET /items/1`, `PUT /items/1 { n: 2 }`, `api.get(1)` or `getUser → { id: 1 }`. Cut short, it keeps what tells it from `others`. */
export function describeExchange(exchange: Exchange, others: Exchange[] = []): string {
  return distinctly(
    textOf(exchange),
    others.filter(({ route }) => route === exchange.route).map(textOf),
  )
}

function textOf({ name, args, value, http }: Exchange): string {
  const shown = args.map((arg) => preview(arg, 2000)).join(', ')
  if (value !== undefined) return `${name} → ${preview(value, 2000)}`
  return http ? `${name} ${shown}`.trimEnd() : `${name}(${shown})`
}

/** A long text, cut down to its beginning and the first place where it differs from one of `others`. */
export function distinctly(text: string, others: string[], maxLength = MAX_LABEL): string {
  const other = others.find((it) => it !== text)
  let at = 0
  while (other && at < text.length && text[at] === other[at]) at++
  const half = Math.floor(maxLength / 2)
  if (text.length <= maxLength || at < maxLength - 10) return shorten(text, maxLength)
  return `${text.slice(0, half)}…${shorten(text.slice(at - 12), half)}`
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
