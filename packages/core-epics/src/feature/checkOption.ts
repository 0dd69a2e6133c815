import { MAX_TIMER_MS } from '../request/wait.ts'

export function refuse(option: string, wanted: string, value: unknown): never {
  const shown = typeof value === 'string' ? `"${value}"` : String(value)
  throw new TypeError(`${option} must be ${wanted}, but it is ${shown}.`)
}

export function checkDuration(option: string, value: unknown): number {
  return typeof value === 'number' && value >= 0 && value <= MAX_TIMER_MS
    ? value
    : refuse(option, `from 0 to ${MAX_TIMER_MS} milliseconds`, value)
}

export function checkCount(option: string, value: number): number {
  return Number.isInteger(value) && value >= 0
    ? value
    : refuse(option, 'a whole number, 0 or more', value)
}

export function checkFunction<Value>(option: string, value: Value): Value {
  return typeof value === 'function' ? value : refuse(option, 'a function', value)
}

/** For an option that is a group of settings, or `false` (given back as undefined) for "off". */
export function checkPolicy<Policy>(option: string, value: Policy | false): Policy | undefined {
  if (value === false) return undefined
  return value && typeof value === 'object' ? value : refuse(option, 'an object or false', value)
}
