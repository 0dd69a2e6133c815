import { refuse } from '../feature/checkOption.ts'
import { typeOf } from './typeOf.ts'
import type { ActionPattern, Trigger } from './types.ts'

/** The trigger as a list of action types and matcher functions. */
export function checkTrigger(option: string, trigger: Trigger = []): readonly ActionPattern[] {
  return [trigger].flat().map((pattern) => {
    if (process.env.NODE_ENV !== 'production' && !hasType(pattern) && !isMatcher(pattern)) {
      refuse(option, 'action types, creators that know their type, or matchers', pattern)
    }
    return (typeOf(pattern) ?? pattern) as ActionPattern
  })
}

function hasType(pattern: unknown): boolean {
  const type = typeOf(pattern)
  return typeof type === 'symbol' || (typeof type === 'string' && type !== '')
}

// A hand-written creator looks like a matcher, and would match everything. Only a call tells them
// apart: a creator gives back an action or a thunk, or chokes on its argument.
function isMatcher(pattern: unknown): boolean {
  try {
    const answer = (pattern as (action: unknown) => unknown)({ type: '@@epickit/probe' })
    return Object(answer) !== answer
  } catch {
    return false
  }
}
