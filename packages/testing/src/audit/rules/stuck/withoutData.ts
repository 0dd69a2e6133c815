import { partsOf, valueAt } from '@epickit/probe/values/paths.ts'
import type { TracedAction } from '../../../run/RunTrace.ts'
import type { Flag } from '../../guesses/namedFlags.ts'
import { leavesOf, objectsIn, payloadOf } from '../../trace/leavesOf.ts'
import { answerOf } from '../../trace/requests.ts'
import { inputAt, last, type Trace } from '../../trace/Trace.ts'

/**
 * An order that the server calls "pending" is not waiting for the epic. A value is data if it came
 * with the input or the reply that set it, or if it stands in a copy of a record that came earlier.
 */
export function withoutData(flags: Flag[], onset: TracedAction | undefined, trace: Trace): Flag[] {
  if (flags.length === 0 || !onset) return flags
  const replies = trace.requests.filter(({ endedIn = Infinity }) => endedIn <= onset.turn)
  const own = [
    payloadOf(inputAt(trace, onset.input)),
    replies.filter(({ cause }) => cause.input === onset.input).map(answerOf),
  ]
  const ownTexts = leavesOf(own)
  const ownFields = new Set([...objectsIn(own)].flatMap(fieldsOf))
  const records = [...objectsIn([trace.inputs.map(payloadOf), replies.map(answerOf)])].map(fieldsOf)
  /** For a field such as `status: pending`, the other fields of the records that have it. */
  const fieldsBeside = new Map<string, Set<string>>()

  return flags.filter(({ path, value, learnt }) => {
    if (learnt) return true
    const field = fieldOf(last(path), value)
    if (typeof value === 'string' ? ownTexts.has(value) : ownFields.has(field)) return false
    if (!fieldsBeside.has(field))
      fieldsBeside.set(field, new Set(records.filter((it) => it.includes(field)).flat()))
    const holder = fieldsOf(valueAt(trace.run.state, path.slice(0, -1)))
    return !holder.some((it) => it !== field && fieldsBeside.get(field)!.has(it))
  })
}

function fieldsOf(record: unknown): string[] {
  return [...partsOf(record)].flatMap(([key, value]) =>
    value && typeof value !== 'object' ? [fieldOf(key, value)] : [],
  )
}

function fieldOf(key: unknown, value: unknown): string {
  return `${String(key)}: ${String(value)}`
}
