import type { Lesson, Scenario } from './types.ts'

/** The scenario that a lesson opens on. */
export function openingOf({ inputs, replies }: Lesson): Scenario {
  return { inputTimes: inputs.map(({ at }) => at), replies: new Map(Object.entries(replies)) }
}
