import { isObject } from '@epickit/probe/values/kinds.ts'

/** From any of `fetch`'s forms of headers. */
export function headerPairs(given: unknown): [name: string, value: unknown][] {
  if (!isObject(given)) return []
  return Symbol.iterator in given
    ? [...(given as Iterable<[string, unknown]>)]
    : Object.entries(given)
}

/** By lower-case name, with repeats joined. */
export function toHeaders(given: unknown): Record<string, string> {
  const headers = new Map<string, string>()
  for (const [name, value] of headerPairs(given)) {
    const earlier = headers.get(name.toLowerCase())
    headers.set(
      name.toLowerCase(),
      (earlier === undefined ? '' : `${earlier}, `) + String(value).trim(),
    )
  }
  return Object.fromEntries(headers)
}
