import * as redux from 'redux'
import type { Action } from 'redux'
import { isPlainObject } from './kinds.ts'

/** Redux 5's type of that name, which Redux 4 lacks. */
export interface UnknownAction extends Action<string> {
  [extra: string]: unknown
}

/** Whether the installed Redux would take it: 5 wants a string for a type, and 4 anything. */
export function isAction(value: unknown): value is UnknownAction {
  if (!isPlainObject(value)) return false
  return typeof value.type === 'string' || (value.type !== undefined && !('isAction' in redux))
}
