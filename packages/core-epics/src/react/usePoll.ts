import React from 'react'
import { useSelector, useStore } from 'react-redux'
import type { NoInfer } from '../compat/types.ts'
import type { Poller } from '../poller/createPoller.ts'
import type { Poll } from '../poller/types.ts'
import { createShare, type SharedPoller } from './createShare.ts'
import { sameArg } from './relays.ts'
import { useSteadyArg } from './useSteadyArg.ts'

export interface UsePollOptions {
  /** While it is true the component wants no poll, and gets an idle one. */
  skip?: boolean
}

/** An `arg` that is not known yet may be absent, as long as `skip` says so. */
type Want<Arg> =
  | [arg: Arg, options?: UsePollOptions]
  | [arg: Arg | null | undefined, options: Required<UsePollOptions>]
  | (undefined extends Arg ? [arg?: Arg, options?: UsePollOptions] : never)

const IDLE: Poll<never> = { status: 'idle' }

/**
 * Gives the poll for `arg`, and keeps it running while any component wants its key.
 *
 * @example
 * const { data, status } = usePoll(stock, productId, { skip: !isOpen })
 */
export function usePoll<Name extends string, Arg, Value, State, Dependencies>(
  poller: Poller<Name, Arg, Value, State, Dependencies>,
  ...[givenArg, { skip = false } = {}]: Want<NoInfer<Arg>>
): Poll<Value> {
  const arg = useSteadyArg(givenArg)
  const shared = poller as SharedPoller
  const { getKey, selectors } = shared
  const store = useStore()
  const key = skip ? undefined : getKey?.(givenArg)
  const poll = useSelector((state) => {
    // With no `getKey` every arg has the same poll, which may still hold another arg's data.
    const isOwn = !skip && (getKey || sameArg(arg, selectors.selectPolledArg(state)))
    const found = isOwn ? selectors.selectPoll(state, key) : IDLE
    return found.status === 'idle' ? IDLE : found
  })

  const share = React.useMemo(
    () => (skip ? undefined : createShare(store, shared, key)),
    [store, shared, key, skip],
  )
  const isIdle = poll === IDLE // It becomes so again when the state is reset.
  React.useEffect(() => share?.want(arg), [share, arg, isIdle])
  React.useEffect(() => share?.leave, [share])
  return poll as Poll<Value>
}
