import type { Request } from './types.ts'

type ColdArguments = [marbles: string, values: Record<string, unknown>, error?: unknown]

/** A request's response as the arguments of a TestScheduler's `cold`, such as `'200ms (a|)'`. */
export function toMarbles({ reply, response }: Request): ColdArguments {
  const ending = response.error ? '#' : '|'
  const values: Record<string, unknown> = {}
  const parts: string[] = []
  let frame = 0

  for (const [index, [afterMs, value]] of response.values.entries()) {
    const letter = String.fromCharCode('a'.charCodeAt(0) + index)
    values[letter] = value
    parts.push(`${afterMs - frame}ms`, afterMs === reply.afterMs ? `(${letter}${ending})` : letter)
    frame = afterMs + 1 // A letter takes a frame itself.
  }
  if (frame <= reply.afterMs) parts.push(`${reply.afterMs - frame}ms`, ending)

  return response.error ? [parts.join(' '), values, response.error] : [parts.join(' '), values]
}
