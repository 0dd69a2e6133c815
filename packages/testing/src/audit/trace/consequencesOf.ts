import type { Roster } from '@epickit/probe/epics/createRoster.ts'
import { partsOf } from '@epickit/probe/values/paths.ts'
import type { Cause } from '../../clock/createClock.ts'
import type { RunTrace } from '../../run/RunTrace.ts'
import { typeOf } from './Trace.ts'

/** Names each sort of thing that an input led to, in words that hold from run to run. */
export function consequencesOf(
  trace: RunTrace<unknown>,
  input: number,
  { epics }: Roster,
): string[] {
  const name = <Item extends { cause: Cause }>(
    items: Item[],
    nameOf: (item: Item) => string,
  ): string[] =>
    items
      .filter(({ cause }) => cause.input === input)
      .map((item) => `${item.cause.epic && epics.indexOf(item.cause.epic)} ${nameOf(item)}`)

  return [
    ...name(trace.heard, () => 'hears'),
    ...name(trace.emitted, ({ action }) => typeOf(action)),
    ...name(trace.requests, ({ route }) => route),
    ...name(trace.timers, ({ delayMs }) => `waits ${delayMs}`),
    ...name(trace.calls, ({ call }) => call.name),
    ...trace.actions.flatMap((it) =>
      it.input === input ? slicesChanged(it.before, it.after) : [],
    ),
  ]
}

function slicesChanged(before: unknown, after: unknown): string[] {
  if (before === after) return []
  const was = partsOf(before)
  const keys = [...partsOf(after)].filter(([key, slice]) => was.get(key) !== slice)
  return keys.length > 0 ? keys.map(([key]) => `changes ${String(key)}`) : ['changes the state']
}
