import type { Lane, Layout } from './layOut.ts'
import type { Mark } from './types.ts'

function matches(filter: string, text: string): boolean {
  return text.toLowerCase().includes(filter.trim().toLowerCase())
}

/** A filter finds all of an epic's marks by its name, or single marks by theirs. */
export function filterMarks(marks: Mark[], filter: string): Mark[] {
  return marks.filter(({ lane, title }) => matches(filter, lane) || matches(filter, title))
}

/**
 * Every lane that the filter lets by, in the order of the epics and then of the alphabet. A quiet
 * one has no mark from `left` on.
 */
export function chooseLanes(
  { lanes }: Layout,
  epics: string[],
  filter: string,
  left: number,
): { all: Lane[]; busy: Lane[] } {
  const names = new Set([...epics, ...[...lanes.keys()].sort()])
  const all = [...names]
    .filter((name) => lanes.has(name) || matches(filter, name))
    .map((name) => lanes.get(name) ?? { name, boxes: [], rows: 1, right: -Infinity })
  return { all, busy: filter.trim() ? all : all.filter(({ right }) => right > left) }
}
