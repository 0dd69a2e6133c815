import type { Action } from 'redux'
import type { ActionCreator } from './types.ts'

export function isTriggered(creators: readonly ActionCreator[], action: Action): boolean {
  return creators.some(({ type }) => type === action.type)
}
