import type { UnknownAction } from '../compat/types.ts'
import type { Failure } from '../request/RequestError.ts'
import type { Outcome } from '../request/sendRequest.ts'

interface Reports<About> {
  retrying: (payload: About & { error: Failure; waitMs: number }) => UnknownAction
  failed: (payload: About & { error: Failure }) => UnknownAction
}

/** The action for an attempt that has failed. `about` says whose it was. */
export function reportOf<About>(
  { retrying, failed }: Reports<About>,
  about: About,
  outcome: Exclude<Outcome<unknown>, { kind: 'answered' }>,
): UnknownAction {
  const payload = { ...about, error: outcome.error }
  return outcome.kind === 'failed'
    ? failed(payload)
    : retrying({ ...payload, waitMs: outcome.waitMs })
}
