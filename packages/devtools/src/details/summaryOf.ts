import { typeOf } from '../timeline/typeOf.ts'
import { toLine } from './toText.ts'

/** An action in one line, whether its data is in a `payload` or beside its `type`. */
export function summaryOf(action: { type: unknown }): string {
  if ('payload' in action) return `${typeOf(action)} ${toLine(action.payload, 40)}`
  const fields = Object.entries(action).filter(([key]) => key !== 'type')
  return fields.length > 0
    ? `${typeOf(action)} ${toLine(Object.fromEntries(fields))}`
    : typeOf(action)
}
