import type { UnknownAction } from '../compat/types.ts'
import { typeOf } from './typeOf.ts'
import type { ActionPattern } from './types.ts'

export function isTriggered(patterns: readonly ActionPattern[], action: UnknownAction): boolean {
  return patterns.some((pattern) => {
    const type = typeOf(pattern)
    return type === undefined
      ? (pattern as (action: UnknownAction) => unknown)(action)
      : type === action.type
  })
}
