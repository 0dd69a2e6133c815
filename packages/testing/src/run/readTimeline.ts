import { parseMarbles } from '../stubs/parseMarbles.ts'
import { checkTime, refuse } from '@epickit/probe/values/refuse.ts'
import type { Timeline } from './types.ts'

export type Timed<Value> = readonly [ms: number, value: Value]

/** Turns either form of timeline into a checked list. `name` is what errors call it. */
export function readTimeline<Value>(name: string, timeline: Timeline<Value>): Timed<Value>[] {
  if (isList(timeline)) {
    return timeline.map((entry, index) => {
      if (entry?.length !== 2) refuse(`${name}[${index}]`, 'an [ms, value] pair', entry)
      return [checkTime(`The time of ${name}[${index}]`, entry[0]), entry[1]]
    })
  }
  if (typeof timeline?.marbles !== 'string') {
    refuse(name, 'a list of [ms, value] pairs, or { marbles, values }', timeline)
  }
  return parseMarbles(name, timeline.marbles, timeline.values).flatMap(({ at, notification }) => {
    if (notification.kind === 'E') refuse(name, 'marbles with no error ("#")', timeline.marbles)
    return notification.kind === 'N'
      ? [[checkTime(`A time in ${name}`, at), notification.value]]
      : []
  })
}

function isList<Value>(timeline: Timeline<Value>): timeline is readonly Timed<Value>[] {
  return Array.isArray(timeline)
}
