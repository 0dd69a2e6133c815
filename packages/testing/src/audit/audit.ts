import type { Action } from 'redux'
import type { UnknownAction } from '@epickit/probe/values/actions.ts'
import { checkExploration } from '../explore/checkExploration.ts'
import { ExplorationError } from '../explore/ExplorationError.ts'
import { searchToEndAsync } from '../explore/Search.ts'
import { pointAtCaller } from '../text/pointAtCaller.ts'
import { refuse } from '@epickit/probe/values/refuse.ts'
import { findAll } from './findAll.ts'
import type { Audit, Audited } from './types.ts'

/**
 * Finds bugs with no invariant to write: crashes, races, loading flags left on, lost writes and
 * leaks. It explores with every reply allowed to fail, and gives each distinct finding once.
 *
 * @example
 * const { findings } = await audit({
 *   epic,
 *   reducer,
 *   actions: [userSelected(1), userSelected(2), signedOut()],
 *   network: { 'GET /api/users/:id': ({ params }) => ({ body: { id: params.id } }) },
 * })
 */
export async function audit<
  State,
  Input extends Action = UnknownAction,
  Reduced extends Action = UnknownAction,
>(given: Audit<State, Input, Reduced>): Promise<Audited> {
  const atCaller = pointAtCaller(audit)
  const {
    ignore = [],
    isBusy,
    seed = 1,
    maxActions = 5,
    mayFail = true,
    ...rest
  } = { ...given } as unknown as Audit
  if (!Array.isArray(ignore) || ignore.some((entry) => typeof entry !== 'string' || entry === ''))
    refuse('ignore', 'a list of kinds and paths', ignore)
  if (isBusy !== undefined && typeof isBusy !== 'function') refuse('isBusy', 'a function', isBusy)
  const allowLeaks = ignore.includes('leak') || rest.allowLeaks
  const brief = checkExploration({ ...rest, seed, maxActions, mayFail, allowLeaks }, true)

  try {
    return await searchToEndAsync(findAll(brief, { ignore, isBusy }), given.signal)
  } catch (error) {
    throw error instanceof ExplorationError ? atCaller(error) : error
  }
}
