import type { Reply, Response } from '../run/types.ts'

/** The error of a reply that a visitor has made fail: the connection dropped. */
export const DROPPED = { status: 0 }

/** A response of one value, unless the reply fails. */
export function answer({ afterMs, fails }: Reply, value: unknown): Response {
  return fails ? { values: [], error: DROPPED } : { values: [[afterMs, value]] }
}
