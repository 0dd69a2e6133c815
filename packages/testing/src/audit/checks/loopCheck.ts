import type { Activity } from '../../run/createSimulation.ts'
import { keyOf, type Exchange } from '../../stubs/createExchanges.ts'
import type { Check } from './Check.ts'

/** More than any retry policy. */
export const MAX_REPEATS = 50
/** A chain of different requests, such as pages that never end, is followed this far. */
const MAX_CHAIN = 200
/** A route that holds its answer this long is a long poll, and is its own pause. */
const LONG_POLL_MS = 1000

/** Each reply leads at once to the same request again. */
export const loopCheck: Check = ({ keyOf: keyOfEpic }, { trial }) => {
  const request =
    trial.exchanges.length > MAX_REPEATS ? trial.exchanges.find(createLoopFinder()) : undefined
  if (!request || !repeatsItself(request)) return []
  const { epic } = request.cause
  return [
    {
      kind: 'crash',
      sign: { is: 'loop', count: MAX_REPEATS },
      trial,
      epic,
      request,
      identity: [`loop ${keyOfEpic(epic, request.route)}`],
    },
  ]
}

/** Gives a function to call after each step, which says when requests have fed themselves for long enough. */
export function whenLooping(): (activity: Activity) => boolean {
  const isLoop = createLoopFinder()
  let seen = 0
  return ({ exchanges }) => {
    while (seen < exchanges.length) if (isLoop(exchanges[seen++]!)) return true
    return false
  }
}

function createLoopFinder(): (exchange: Exchange) => boolean {
  const repeats = new Map<string, number>()
  return (exchange) => {
    if (!exchange.follows) return false
    if (!repeatsItself(exchange)) return chainBefore(exchange).length >= MAX_CHAIN
    const key = keyOf(exchange)
    repeats.set(key, (repeats.get(key) ?? 0) + 1)
    return repeats.get(key)! >= MAX_REPEATS
  }
}

function repeatsItself(exchange: Exchange): boolean {
  return chainBefore(exchange).some((earlier) => keyOf(earlier) === keyOf(exchange))
}

/** The requests that led to this one with no pause, the nearest first. */
export function chainBefore({ follows }: Exchange): Exchange[] {
  const chain: Exchange[] = []
  for (let it = follows; it && (it.pinnedMs ?? 0) < LONG_POLL_MS; it = it.follows) chain.push(it)
  return chain
}
