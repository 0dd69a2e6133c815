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
  /** When each route's requests are released, the soonest last. */
  const releasesByRoute = new Map<string, number[]>()

  return ({ method, url }) => {
    const route = `${method} ${withoutIds(url)}`
    const releases = releasesByRoute.get(route) ?? []
    const nowMs = now()
    const soonest = (): number => releases[releases.length - 1] ?? Infinity
    while (soonest() <= nowMs) releases.pop()
    const delayMs = releases.length > 0 ? (soonest() - nowMs) / 2 : HOLD_MS
    releases.push(nowMs + delayMs)
    releasesByRoute.set(route, releases)
    return { delayMs }
  }
}

/** So that `/users/2/posts` overtakes `/users/1/posts`, and `/users/bo` overtakes `/users/al`. */
function withoutIds(url: string): string {
  const path = url.replace(/[?#].*/, '').replace(/^\w+:\/\/[^/]*/, '')
  return path.replace(/(\/[^/]+)\/[^/]*$/, '$1').replace(/\/[^/]*\d[^/]*/g, '/')
}
