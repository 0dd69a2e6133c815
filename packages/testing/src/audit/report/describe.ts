import { formatPath, type Path } from '@epickit/probe/values/paths.ts'
import type { UnknownAction } from '@epickit/probe/values/actions.ts'
import type { Input } from '../../explore/runSchedule.ts'
import type { LoggedRequest } from '../../stubs/createRequestLog.ts'
import { preview, shorten } from '@epickit/probe/values/toSource.ts'

const MAX_LABEL = 70

/** `GET /items/1`, `PUT /items/1 { n: 2 }`, `api.get(1)` or `getUser → { id: 1 }`. Cut short, it keeps what tells it from `others`. */
export function describeRequest(
  request: LoggedRequest,
  others: LoggedRequest[] = [],
  maxLength = MAX_LABEL,
): string {
  const alike = others.filter(({ route }) => route === request.route)
  return distinctly(textOf(request), alike.map(textOf), maxLength)
}

function textOf({ name, args, value, http }: LoggedRequest): string {
  const shown = args.map((arg) => preview(arg, 2000)).join(', ')
  if (value !== undefined) return `${name} → ${preview(value, 2000)}`
  return http ? `${name} ${shown}`.trimEnd() : `${name}(${shown})`
}

/** A long text, cut down to its beginning and the first place where it differs from one of `others`. */
export function distinctly(text: string, others: string[], maxLength: number): string {
  const other = others.find((it) => it !== text)
  let at = 0
  while (other && at < text.length && text[at] === other[at]) at++
  const half = Math.floor(maxLength / 2)
  if (text.length <= maxLength || at < maxLength - 10) return shorten(text, maxLength)
  return `${text.slice(0, half - 1)}…${shorten(text.slice(at - Math.floor(half / 3)), half)}`
}

/** Its type, or for a thunk its place in `actions`. */
export function describeInput({ action, choice }: Input): string {
  return String((action as Partial<UnknownAction>).type ?? `actions[${choice}]`)
}

export function describePath(path: Path): string {
  return formatPath(path) || 'the state'
}

/** From the project's folder, if it is in there. */
export function describePlace(where: string): string {
  const folder = (globalThis as Partial<typeof globalThis>).process?.cwd?.()
  const isInside = folder && where.startsWith(folder) && /[\\/]/.test(where.charAt(folder.length))
  return isInside ? where.slice(folder.length + 1) : where
}
