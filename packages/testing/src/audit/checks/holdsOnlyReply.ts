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

  function withoutStamps(whole: unknown, depth: number): string[] {
    if (!isObject(whole) || depth === 0) return leavesOf(whole)
    return [...partsOf(whole)].flatMap(([key, part]) => {
      const leaves = leavesOf(part)
      if (REMOVAL_NAME.test(String(key))) return leaves
      const isEnvelope = ENVELOPE_NAME.test(String(key)) || leaves.some(isReplied)
      return isEnvelope && isObject(part)
        ? withoutStamps(part, depth - 1)
        : leaves.filter((leaf) => !isStamp(String(key), leaf, now))
    })
  }

  return leavesOf(stored).some(isReplied) && withoutStamps(stored, 3).every(isReplied)
}

function isStamp(name: string, leaf: string, now: number): boolean {
  const isClock = leaf === String(now) || leaf === new Date(now).toISOString()
  return isClock || VERSION_NAME.test(name) || (TIME_NAME.test(name) && /\d/.test(leaf))
}
