import type { Roster } from '@epickit/probe/epics/createRoster.ts'
import { partsOf } from '@epickit/probe/values/paths.ts'
import type { Cause } from '../../clock/createClock.ts'
import type { Brief } from '../../explore/checkExploration.ts'
import { UNCHECKED } from '../../explore/createRunner.ts'
import type { Timing } from '../../explore/runSchedule.ts'
import type { Search } from '../../explore/Search.ts'
import type { Outcome } from '../../run/createSimulation.ts'
import type { Timed } from '../../run/readTimeline.ts'
import type { Dispatchable } from '../../run/types.ts'

/** Names each sort of thing that an input led to, in words that hold from run to run. */
export function effectsOf(outcome: Outcome<unknown>, input: number, { epics }: Roster): string[] {
  const { run, trace, exchanges, timerLog, callCauses, actionInputs } = outcome
  const deeds: [Cause, string][] = [
    ...trace.heard.map(({ cause }): [Cause, string] => [cause, 'hears']),
    ...trace.emitted.map(({ cause, action }): [Cause, string] => [cause, typeOf(action)]),
    ...exchanges.map(({ cause, route }): [Cause, string] => [cause, route]),
    ...timerLog.map(({ cause, delayMs }): [Cause, string] => [cause, `waits ${delayMs}`]),
    ...run.calls.map(({ name }, index): [Cause, string] => [callCauses[index]!, name]),
  ]
  const changes = actionInputs.flatMap((cause, index) =>
    cause === input ? slicesChanged(run.states[index]!.state, run.states[index + 1]?.state) : [],
  )
  return [
    ...deeds
      .filter(([cause]) => cause.input === input)
      .map(([{ epic }, deed]) => `${epic && epics.indexOf(epic)} ${deed}`),
    ...changes,
  ]
}

/** What an action that no code knows of leads to, after the set-up. */
export function* effectsOfAnyAction(
  { plan, hooks }: Brief,
  { startMs }: Timing,
  roster: Roster,
): Search<string[]> {
  const input: Timed<Dispatchable>[] = [...plan.input, [startMs, { type: '@@epickit/unknown' }]]
  const outcome = yield [{ ...plan, ...UNCHECKED, input, untilMs: startMs }, hooks]
  return effectsOf(outcome, plan.input.length, roster)
}

function typeOf(action: unknown): string {
  return String((Object(action) as { type?: unknown }).type)
}

function slicesChanged(before: unknown, after: unknown): string[] {
  if (before === after) return []
  const was = partsOf(before)
  const keys = [...partsOf(after)].filter(([key, slice]) => was.get(key) !== slice)
  return keys.length > 0 ? keys.map(([key]) => `changes ${String(key)}`) : ['changes the state']
}
