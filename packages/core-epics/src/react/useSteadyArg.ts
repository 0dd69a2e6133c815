import React from 'react'
import { AS_WRITTEN } from '../poller/asWritten.ts'
import { mapFunctions, type Callback } from './mapFunctions.ts'
import { createRelay, withNewest, type Relay } from './relays.ts'

/** One function of the arg, as one render saw it. */
interface Sighting {
  seen: Callback
  /** Whether the render before had the same one. An inline function never is. */
  isLasting: boolean
  relay: Relay
}

/**
 * The arg, with each inline function in it kept as it was. Every render makes one anew, and a restart
 * for that would lead to the next render. A function that lasts, as from `useCallback`, is a change:
 *
 *     inline      a ── b ── c ── d     one poll, which calls the newest
 *     lasting     a ── a ── b ── b     a restart at b
 */
export function useSteadyArg(arg: unknown): unknown {
  const committed = React.useRef(new Map<string, Sighting>())
  const sightings = new Map<string, Sighting>()
  // eslint-disable-next-line react-hooks/refs -- Only what has been committed is read.
  const steadyArg = mapFunctions(arg, (seen, path) => {
    const sighting = compare(seen, committed.current.get(path))
    sightings.set(path, sighting)
    return sighting.relay.given
  })

  React.useEffect(() => {
    committed.current = sightings
    for (const { seen, relay } of sightings.values()) relay.newest = seen
  })
  const isCopy = sightings.size > 0 && typeof arg !== 'function'
  return isCopy
    ? Object.defineProperty(steadyArg, AS_WRITTEN, { value: () => withNewest(steadyArg) })
    : steadyArg
}

function compare(seen: Callback, last: Sighting | undefined): Sighting {
  const isLasting = seen === last?.seen
  const isChange = !last || (last.isLasting && !isLasting)
  return { seen, isLasting, relay: isChange ? createRelay(seen) : last.relay }
}
