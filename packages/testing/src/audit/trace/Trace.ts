// A run's trace, and what the rules ask of its inputs and its epics. `RunTrace` lists its fields.
import type { KnownEpic } from '@epickit/probe/epics/createRoster.ts'
import type { Input, Trace as ScheduleTrace } from '../../explore/runSchedule.ts'
import type { LoggedRequest } from '../../stubs/createRequestLog.ts'
import type { AuditSchedule } from './AuditSchedule.ts'

export type { Input, LoggedRequest }

export interface Trace extends ScheduleTrace {
  schedule: AuditSchedule
}

export function last<Item>(items: readonly Item[]): Item | undefined {
  return items[items.length - 1]
}

export function typeOf(action: unknown): string {
  return String((Object(action) as { type?: unknown }).type)
}

/** The input that a `cause.input` refers to. The app's start, which is -1, has none. */
export function inputAt({ inputs }: Trace, index: number | undefined): Input | undefined {
  return inputs.find((input) => input.index === index)
}

export function inputIn({ inputs }: Trace, turn: number | undefined): Input | undefined {
  return inputs.find((input) => input.turn === turn)
}

/** Whether two inputs have one type, or are the same thunk. */
export function isSameSort(a: Input, b: Input): boolean {
  const sortOf = ({ action, choice }: Input): unknown =>
    (action as { type?: unknown }).type ?? choice
  return sortOf(a) === sortOf(b)
}

export function typesIn({ actions }: Trace, turn: number | undefined): unknown[] {
  return actions.filter((it) => it.turn === turn).map(({ action }) => action.type)
}

export function emitterOf({ emitted }: Trace, action: unknown): KnownEpic | undefined {
  return emitted.find((it) => it.action === action)?.cause.epic
}

/** Whether the epic heard an action, or sent a request, in or after that turn. */
export function actsFrom(
  { heard, requests }: Trace,
  epic: KnownEpic | undefined,
  turn: number,
): boolean {
  return (
    heard.some((it) => it.cause.epic === epic && it.turn >= turn) ||
    requests.some((it) => it.cause.epic === epic && it.startedIn >= turn)
  )
}

/** The index of the first action that is not of the same type in both runs. */
export function firstUnlike(a: Trace, b: Trace): number | undefined {
  const longer = a.actions.length > b.actions.length ? a : b
  const index = longer.actions.findIndex(
    (_, at) => a.actions[at]?.action.type !== b.actions[at]?.action.type,
  )
  return index < 0 ? undefined : index
}
