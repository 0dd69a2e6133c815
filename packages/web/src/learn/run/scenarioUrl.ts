import { openingOf } from './openingOf.ts'
import type { Lesson, Reply, Scenario } from './types.ts'

/** Times move in steps of this. It is also the quickest reply. */
export const STEP_MS = 50

/** Such as `inputs=0,500&reply=search(app):1200&fail=search(app)`. */
export function writeScenario({ inputTimes, replies }: Scenario): string {
  const query = new URLSearchParams({ inputs: inputTimes.join(',') })
  for (const [label, { afterMs, fails }] of replies) {
    query.append('reply', `${label}:${afterMs}`)
    if (fails) query.append('fail', label)
  }
  return query.toString()
}

/** A URL with no scenario gives the opening one. So does a faulty URL, along with its `problem`. */
export function readScenario(
  lesson: Lesson,
  search: string,
): { scenario: Scenario; problem?: string } {
  const query = new URLSearchParams(search)
  if (!query.has('inputs')) return { scenario: openingOf(lesson) }
  try {
    return {
      scenario: { inputTimes: readInputs(lesson, query), replies: readReplies(lesson, query) },
    }
  } catch (error) {
    return { scenario: openingOf(lesson), problem: (error as RangeError).message }
  }
}

function readInputs({ inputs, untilMs }: Lesson, query: URLSearchParams): number[] {
  const times = query.get('inputs')!.split(',')
  if (times.length !== inputs.length)
    throw new RangeError(
      `This recipe has ${inputs.length} inputs, and the link has ${times.length}.`,
    )
  return times.map((time) => readMs(time, 0, untilMs))
}

function readReplies(
  { untilMs, usualReplyMs }: Lesson,
  query: URLSearchParams,
): Map<string, Reply> {
  const replies = new Map<string, Reply>()
  for (const entry of query.getAll('reply')) {
    const colon = entry.lastIndexOf(':')
    const afterMs = readMs(entry.slice(colon + 1), STEP_MS, untilMs)
    replies.set(entry.slice(0, colon), { afterMs, fails: false })
  }
  for (const label of query.getAll('fail'))
    replies.set(label, { afterMs: replies.get(label)?.afterMs ?? usualReplyMs, fails: true })
  return replies
}

function readMs(text: string, min: number, max: number): number {
  const ms = /^\d+$/.test(text) ? Number(text) : NaN
  if (ms >= min && ms <= max) return ms
  throw new RangeError(`“${text}” is not a whole number of milliseconds from ${min} to ${max}.`)
}
