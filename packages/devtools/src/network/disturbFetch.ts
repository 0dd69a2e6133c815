import { firstValueFrom, fromEvent, NEVER, race, timer } from 'rxjs'
import type { Fate } from '../types.ts'
import { toReply } from './toReply.ts'

export async function disturbFetch(
  fate: Fate,
  send: () => Promise<Response>,
  signal?: AbortSignal,
): Promise<Response> {
  const { delayMs = 0, isOffline, status } = fate
  if (!signal?.aborted) {
    await firstValueFrom(race(timer(delayMs), signal ? fromEvent(signal, 'abort') : NEVER))
  }
  // An aborted `fetch` sends nothing, and rejects in the browser's own words.
  if (signal?.aborted) return send()
  if (isOffline) throw new TypeError('Failed to fetch')
  if (status === undefined) return send()
  const { text, headers } = toReply(fate)
  return new Response(text || null, { status, headers })
}
