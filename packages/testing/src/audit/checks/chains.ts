import type { Trial } from '../../explore/runSchedule.ts'
import type { Exchange } from '../../stubs/createExchanges.ts'

/** A chain of different requests, such as pages that never end, is followed this far. */
export const MAX_CHAIN = 200
/** A route that holds its answer this long is a long poll, and is its own pause. */
const LONG_POLL_MS = 1000

/** The requests that led to this one with no pause, the nearest first. */
export function chainBefore({ follows }: Exchange): Exchange[] {
  const chain: Exchange[] = []
  for (let it = follows; it && (it.pinnedMs ?? 0) < LONG_POLL_MS; it = it.follows) chain.push(it)
  return chain
}

/** The request at which the run was ended for being in too long a chain, if it was. */
export function endOfLongChain({ exchanges }: Trial): Exchange | undefined {
  if (exchanges.length <= MAX_CHAIN) return undefined
  return exchanges.find((it) => it.outcome === 'pending' && chainBefore(it).length >= MAX_CHAIN)
}
