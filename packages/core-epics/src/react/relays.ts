import { sameValue } from '../feature/sameValue.ts'
import { AS_WRITTEN } from '../poller/asWritten.ts'
import { mapFunctions, type Callback } from './mapFunctions.ts'

/** What a poll is `given` for one component's function: it looks like that one, and calls the `newest`. */
export interface Relay {
  newest: Callback
  given: Callback
}

const relays = new WeakMap<Callback, Relay>()

export function createRelay(first: Callback): Relay {
  const relay: Relay = {
    newest: first,
    given: new Proxy(first, {
      apply: (_first, self, args) => relay.newest.apply(self, args),
      // For a function that is the whole arg.
      get: (_first, key): unknown =>
        key === AS_WRITTEN ? () => relay.newest : Reflect.get(first, key),
    }),
  }
  relays.set(relay.given, relay)
  return relay
}

/** The arg, with each relay replaced by the function that it calls. */
export function withNewest(arg: unknown): unknown {
  return mapFunctions(arg, (found) => relays.get(found)?.newest ?? found)
}

/** Compares by content, with each relay standing for the function that it calls. */
export function sameArg(a: unknown, b: unknown): boolean {
  return sameValue(a, b) || sameValue(withNewest(a), withNewest(b))
}
