import type { DeepLinkState } from './types.ts'

/** The status has the last word: a saved state that is merged in leaves an old `link` behind. */
export function liveLink<Target>({
  status,
  link,
}: DeepLinkState<Target, unknown>): { target: Target } | undefined {
  return status === 'waiting' || status === 'signInRequired' || status === 'open' ? link : undefined
}
