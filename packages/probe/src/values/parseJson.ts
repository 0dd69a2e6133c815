import { isObject } from './kinds.ts'

/** The object or the list that a text holds, if it holds one. */
export function parseJson(text: string): object | undefined {
  try {
    const value: unknown = JSON.parse(text)
    return isObject(value) ? value : undefined
  } catch {
    return undefined
  }
}
