import type { Bug, FlowTools } from './types.ts'

/** A race on a key of the flow's slice: by default, the key of its data. */
export function raceOn({ names }: FlowTools, key = names.data): Bug {
  return { kind: 'race', path: `${names.slice}.${key}` }
}

export function stuckFlag({ names, status }: FlowTools): Bug {
  // Nothing but its name tells `interactive: false` from `isLoaded: false`, which is rightly kept.
  const doubt = status.flag.on === false ? 'leftOn' : undefined
  return { kind: 'stuck', path: `${names.slice}.${status.flag.key}`, doubt }
}
