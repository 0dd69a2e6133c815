import type { Action } from 'redux'
import type { UnknownAction } from '@epickit/probe/values/actions.ts'
import { pointAtCaller } from '../text/pointAtCaller.ts'
import { checkExploration } from './checkExploration.ts'
import { ExplorationError } from './ExplorationError.ts'
import { findFailure } from './findFailure.ts'
import { searchToEnd, searchToEndAsync } from './Search.ts'
import type { Exploration, Explored } from './types.ts'

/**
 * Looks for races: runs the epic under many orders and timings of `actions` and of the replies of
 * `network` and `respond`. It throws an `ExplorationError` with the smallest schedule that fails.
 *
 * @example
 * explore({
 *   epic,
 *   reducer,
 *   dependencies: ({ respond }) => ({ search: (query) => respond({ query }, { mayFail: true }) }),
 *   actions: [queryChanged('app'), queryChanged('apple')],
 *   invariant: (state) => state.status !== 'success' || state.results.query === state.query,
 * })
 */
export function explore<
  State,
  Input extends Action = UnknownAction,
  Reduced extends Action = UnknownAction,
>(exploration: Exploration<State, Input, Reduced>): Explored {
  try {
    return searchToEnd(findFailure(checkExploration(exploration, false)), exploration.signal)
  } catch (error) {
    throw error instanceof ExplorationError ? pointAtCaller(explore)(error) : error
  }
}

/**
 * `explore` for epics that use promises, `fetch` or axios.
 *
 * @example
 * await exploreAsync({
 *   epic,
 *   reducer,
 *   network: { 'GET /api/search': ({ query }) => ({ body: { query: query.q } }) },
 *   actions: [queryChanged('app'), queryChanged('apple')],
 *   invariant: (state) => state.status !== 'success' || state.results.query === state.query,
 * })
 */
export async function exploreAsync<
  State,
  Input extends Action = UnknownAction,
  Reduced extends Action = UnknownAction,
>(exploration: Exploration<State, Input, Reduced>): Promise<Explored> {
  const atCaller = pointAtCaller(exploreAsync)
  try {
    return await searchToEndAsync(
      findFailure(checkExploration(exploration, true)),
      exploration.signal,
    )
  } catch (error) {
    throw error instanceof ExplorationError ? atCaller(error) : error
  }
}
