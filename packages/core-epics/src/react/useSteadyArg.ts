import { isPlainObject } from '@epickit/probe/values/kinds.ts'
import React from 'react'

type Callback = (...args: unknown[]) => unknown

/** What the poll is given for a function: it looks like that one, and calls the `newest`. */
interface Relay {
  newest: Callback
  given: Callback
}

/** One function of the arg, as one render saw it. */
interface Sighting {
  seen: Callback
  /** Whether the render before had the same one. An inline function never is. */
  isLasting: boolean
  relay: Relay
}

/** Components that share a function must still have equal args. */
const relays = new WeakMap<Callback, Relay>()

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
  return steadyArg
}

function compare(seen: Callback, last: Sighting | undefined): Sighting {
  const isLasting = seen === last?.seen
  const isInline = last && !last.isLasting && !isLasting
  return { seen, isLasting, relay: isInline ? last.relay : relayOf(seen) }
}

function relayOf(first: Callback): Relay {
  const relay: Relay = relays.get(first) ?? {
    newest: first,
    given: new Proxy(first, { apply: (_first, self, args) => relay.newest.apply(self, args) }),
  }
  relays.set(first, relay)
  return relay
}

/** Looks inside lists and plain objects, and copies only those that hold a function. */
function mapFunctions(arg: unknown, replace: (found: Callback, path: string) => unknown): unknown {
  const parents = new Set<unknown>()

  function visit(value: unknown, path: string): unknown {
    if (typeof value === 'function') return replace(value as Callback, path)
    if (!(Array.isArray(value) || isPlainObject(value)) || parents.has(value)) return value
    parents.add(value)
    const changed = Object.entries(value)
      .map(([key, part]) => [key, visit(part, `${path}.${key}`)] as const)
      .filter(([key, part]) => !Object.is(part, Reflect.get(value, key)))
    parents.delete(value)
    if (changed.length === 0) return value
    return Object.assign(Array.isArray(value) ? [] : {}, value, Object.fromEntries(changed))
  }

  return visit(arg, '')
}
