import type { UnknownAction } from './types.ts'

/** Redux 4 has no `isAction`, and lets a type be anything but undefined: a symbol, for example. */
export function isAction(value: unknown): value is UnknownAction {
  return typeof value === 'object' && (value as Partial<UnknownAction> | null)?.type !== undefined
}
