// A chain is a series of requests, each of which is sent as the one before it is answered.
import { MAX_CHAIN } from '../guesses/limits.ts'
import { LONG_POLL_MS } from '../guesses/thresholds.ts'
import type { LoggedRequest, Trace } from './Trace.ts'

/** The requests that led to this one with no pause, the nearest first. */
export function chainBefore({ follows }: LoggedRequest): LoggedRequest[] {
  const chain: LoggedRequest[] = []
  for (let it = follows; it && (it.pinnedMs ?? 0) < LONG_POLL_MS; it = it.follows) chain.push(it)
  return chain
}

/** The turn in which the request's chain began. */
export function startOfChain(request: LoggedRequest): number {
  return (chainBefore(request).pop() ?? request).startedIn
}

/** The request at which the run was ended for being in too long a chain, if it was. */
export function endOfLongChain({ requests }: Trace): LoggedRequest | undefined {
  if (requests.length <= MAX_CHAIN) return undefined
  return requests.find((it) => it.outcome === 'pending' && chainBefore(it).length >= MAX_CHAIN)
}

/** Whether the run went on to its end. A leak shows only after that. */
export function isComplete(trace: Trace): boolean {
  return (!trace.failure || trace.failure.kind === 'leak') && !endOfLongChain(trace)
}
