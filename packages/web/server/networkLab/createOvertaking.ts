import { wait } from './wait.ts'

const HOLD_MS = 2000
const GAP_MS = 400
const MAX_DELAY_MS = 8000

interface Held {
  released: Promise<void>
}

/**
 * Returns a function that holds a client's request back until those that follow it have gone first.
 * Random delays would reorder replies only some of the time.
 *
 *     "lon"    sent ────────────────────────── released
 *     "lond"        sent ───────────── released
 *     "londo"            sent ── released
 */
export function createOvertaking(): (client: string) => Promise<void> {
  const newest = new Map<string, (follower: Held) => void>()

  return async (client) => {
    const giveWayTo = newest.get(client)
    let onFollower: (follower: Held) => void = () => {}
    const followed = new Promise<Held>((resolve) => (onFollower = resolve))
    newest.set(client, onFollower)

    const turn = Promise.race([followed, wait(HOLD_MS)]).then((follower) =>
      follower ? follower.released.then(() => wait(GAP_MS)) : undefined,
    )
    const released = Promise.race([turn, wait(MAX_DELAY_MS)])
    giveWayTo?.({ released })

    await released
    if (newest.get(client) === onFollower) newest.delete(client)
  }
}
