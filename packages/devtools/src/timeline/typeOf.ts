import { shorten } from '@epickit/probe/values/toSource.ts'

const MAX_TYPE_LENGTH = 120

/** An action's type as text. Redux 4 takes anything for one, a symbol or a number too. */
export function typeOf({ type }: { type: unknown }): string {
  const text = typeof type === 'symbol' ? type.description : String(type)
  return shorten(text || '(no type)', MAX_TYPE_LENGTH)
}
