import type { Activity } from '../../run/createSimulation.ts'
import { keyOf, type Exchange } from '../../stubs/createExchanges.ts'
import { chainBefore, MAX_CHAIN } from './chains.ts'
import type { Check } from './Check.ts'

/** More than any retry policy. */
const MAX_REPEATS = 50

/** Each reply leads at once to the same request again. */
export const loopCheck: Check = ({ identify }, { trial }) => {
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
      identity: identify('loop', request),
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
