import type { NetworkPreset } from '../types.ts'

const SLOW_MS = 2000
const HOLD_MS = 3000

/** The first is the normal network. */
export function builtInPresets(now: () => number, random: () => number): NetworkPreset[] {
  return [
    { name: 'Normal' },
    { name: 'Slow', fate: () => ({ delayMs: SLOW_MS }) },
    { name: 'Out of order', fate: overtaking(now) },
    { name: 'Flaky (503)', fate: () => (random() < 0.5 ? refusal(503) : undefined) },
    { name: 'Failing (500)', fate: () => refusal(500) },
    { name: 'Offline', fate: () => ({ isOffline: true }) },
  ]
}

function refusal(status: number): { status: number; body: object } {
  return { status, body: { message: 'The devtools failed this request on purpose.' } }
}

/**
 * Each request goes ahead of all those that are still held for its path. Random delays would
 * reorder replies only some of the time.
 *
 *     "lon"    sent ────────────────────────── released
 *     "lond"        sent ─────── released
 *     "londo"            sent ── released
 */
function overtaking(now: () => number): NetworkPreset['fate'] {
  let releases: { route: string; at: number }[] = []

  return ({ method, url }) => {
    // Ids apart, so that `/items/2` overtakes `/items/1`.
    const route = `${method} ${url.replace(/[?#].*/, '').replace(/(\/[^/]+)\/[^/]*$/, '$1')}`
    releases = releases.filter(({ at }) => at > now())
    const held = releases.filter((release) => release.route === route).map(({ at }) => at - now())
    const delayMs = held.length > 0 ? Math.min(...held) / 2 : HOLD_MS
    releases.push({ route, at: now() + delayMs })
    return { delayMs }
  }
}
