import { typeOf } from '../timeline/typeOf.ts'
import { preview } from '@epickit/probe/values/toSource.ts'

/** An action in one line, whether its data is in a `payload` or beside its `type`. */
export function summaryOf(action: { type: unknown }): string {
  if ('payload' in action) return `${typeOf(action)} ${preview(action.payload, 40)}`
  const fields = Object.entries(action).filter(([key]) => key !== 'type')
  return fields.length > 0
    ? `${typeOf(action)} ${preview(Object.fromEntries(fields))}`
    : typeOf(action)
}
