import { isObject } from '@epickit/probe/values/kinds.ts'
import { parseJson } from '@epickit/probe/values/parseJson.ts'
import { partsOf } from '@epickit/probe/values/paths.ts'
import type { Exchange } from '../../stubs/createExchanges.ts'
import { answerOf, leavesOf } from './facts.ts'

const TIME_NAME = /(At|_at|[uU]pdated)$|^(ts|ttl|date|time(stamp)?|expir\w*)$/
const VERSION_NAME = /^(v|version)$/
/** Where a cache keeps its stamps apart from the value. */
const ENVELOPE_NAME = /^_*(meta|cache)/
/** A time under such a name is itself the change. */
const REMOVAL_NAME = /^(deleted|removed|archived)/

/** Whether a write only stores the reply that it follows: perhaps as JSON, and with a time or a version beside it. */
export function holdsOnlyReply({ args: [, value], follows }: Exchange, now: number): boolean {
  const replied = follows ? leavesOf(answerOf(follows)) : []
  const stored = (typeof value === 'string' && parseJson(value)) || value
  const isReplied = (leaf: string): boolean => replied.includes(leaf)
  return leavesOf(stored).some(isReplied) && withoutStamps(stored, now).every(isReplied)
}

function withoutStamps(value: unknown, now: number, depth = 2): string[] {
  if (!isObject(value) || depth === 0) return leavesOf(value)
  return [...partsOf(value)].flatMap(([key, part]) =>
    ENVELOPE_NAME.test(String(key)) && isObject(part)
      ? withoutStamps(part, now, depth - 1)
      : leavesOf(part).filter((leaf) => !isStamp(String(key), leaf, now)),
  )
}

function isStamp(name: string, leaf: string, now: number): boolean {
  if (REMOVAL_NAME.test(name)) return false
  const isClock = leaf === String(now) || leaf === new Date(now).toISOString()
  return isClock || VERSION_NAME.test(name) || (TIME_NAME.test(name) && /\d/.test(leaf))
}
