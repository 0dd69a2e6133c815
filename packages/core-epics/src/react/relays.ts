import { sameValue } from '../feature/sameValue.ts'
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
    given: new Proxy(first, { apply: (_first, self, args) => relay.newest.apply(self, args) }),
  }
  relays.set(relay.given, relay)
  return relay
}

/** Compares by content, with each relay standing for the function that it calls. */
export function sameArg(a: unknown, b: unknown): boolean {
  const called = (arg: unknown): unknown =>
    mapFunctions(arg, (found) => relays.get(found)?.newest ?? found)
  return sameValue(a, b) || sameValue(called(a), called(b))
}
