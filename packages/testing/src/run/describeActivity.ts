import type { Cause, Timer } from '../clock/createClock.ts'
import type { Call } from '@epickit/probe/calls/Call.ts'
import type { Job } from '../seal/createWorkLog.ts'
import { formatMs } from '../text/formatMs.ts'
import { isError } from '@epickit/probe/values/kinds.ts'
import { preview } from '@epickit/probe/values/toSource.ts'
import type { LoggedAction } from './types.ts'

export interface OpenSubscription {
  to: string
  since: number
  after?: string
  cause: Cause
}

export const MAX_LINES = 6

export function describeTimer({ delayMs, setAt, after, dueAt }: Timer): string {
  return `a timer of ${formatMs(delayMs)}, set ${moment(setAt, after)}, due at ${formatMs(dueAt)}`
}

export function describeSubscription({ to, since, after }: OpenSubscription): string {
  return `a subscription to ${to}, made ${moment(since, after)}`
}

export function describeCall({
  name,
  args,
  startedAt,
}: Pick<Call, 'name' | 'args' | 'startedAt'>): string {
  return `a call to ${name}(${args.map((arg) => preview(arg, 40)).join(', ')}), made at ${formatMs(startedAt)}`
}

/** Anything can be thrown, even a value that `String` refuses. */
export function describeError(error: unknown): string {
  return isError(error) ? `${error.name}: ${error.message}` : preview(error)
}

export function describeUnseen({ what, site }: Job): string {
  const { where } = site()
  return `the epic started ${what}${where ? `, at ${where}` : ''}. The virtual clock cannot see that, so its result would be missed. Mock it with \`respond\` or \`respondAsync\`.`
}

export function describeLastActions(actions: LoggedAction[]): string {
  const width = formatMs(actions[actions.length - 1]?.at ?? 0).length
  const lines = actions.slice(-MAX_LINES).map(({ at, from, action }) => {
    const { type, ...rest } = action
    const hasDetail = Object.values(rest).some((value) => value !== undefined)
    const detail = hasDetail ? ` ${preview(rest, 60)}` : ''
    return `${formatMs(at).padStart(width)}  ${from.padEnd(5)}  ${String(type)}${detail}`
  })
  return section('Last actions', lines)
}

/** A titled list, cut short if it is long, and nothing at all if it is empty. */
export function section(title: string, lines: string[]): string {
  if (lines.length === 0) return ''
  const rest = lines.length > MAX_LINES ? [`… and ${lines.length - MAX_LINES} more`] : []
  return `\n\n${title}:\n${[...lines.slice(0, MAX_LINES), ...rest].map((line) => `  ${line}`).join('\n')}`
}

function moment(at: number, after: string | undefined): string {
  return after === undefined && at === 0
    ? 'at start-up'
    : `at ${formatMs(at)}${after ? ` after ${after}` : ''}`
}
