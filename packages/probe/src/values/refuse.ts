import { preview } from './toSource.ts'

export function refuse(name: string, wanted: string, value: unknown): never {
  throw new TypeError(`${name} must be ${wanted}, but it is ${preview(value)}.`)
}

export function checkTime(name: string, ms: number): number {
  return Number.isFinite(ms) && ms >= 0 ? ms : refuse(name, 'finite milliseconds, 0 or more', ms)
}

export function checkCount(name: string, count: number): number {
  return Number.isInteger(count) && count > 0
    ? count
    : refuse(name, 'a whole number above 0', count)
}

export function checkSeed(name: string, seed: number): number {
  return Number.isInteger(seed) ? seed : refuse(name, 'a whole number', seed)
}
