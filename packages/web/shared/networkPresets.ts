/** Names the preset for one `/api` request. Without it, or with the lab off, the network is normal. */
export const NETWORK_PRESET_HEADER = 'X-Network-Preset'

/**
 * Any random text of up to 64 characters, the same on each request of one page. It keeps browsers
 * apart for the presets that remember earlier requests; without it they are told apart by address.
 */
export const NETWORK_CLIENT_HEADER = 'X-Network-Client'

export const networkPresets = [
  'normal',
  // Every answer takes two seconds.
  'slow',
  // A search is held for two seconds. If another follows by then, it is answered after that one.
  'out-of-order',
  // Half of the requests get a 503.
  'flaky',
  // Two requests pass in five seconds; the rest get a 429 with `Retry-After`.
  'rate-limited',
  // The server closes the connection without a word, so `fetch` rejects.
  'offline',
] as const
