import type { Action } from 'redux'
import type { UnknownAction } from '../compat/actions.ts'
import { checkScenario } from '../run/checkScenario.ts'
import type { Subject } from '../run/types.ts'
import { pointAtCaller } from '../text/pointAtCaller.ts'
import { checkAction, checkCount, checkSeed, refuse } from '../text/refuse.ts'
import { ExplorationError } from './ExplorationError.ts'
import { findDelays } from './findDelays.ts'
import { findFailure } from './findFailure.ts'
import { runSchedule, type Trial } from './runSchedule.ts'
import type { Schedule } from './schedules.ts'

export interface Exploration<
  State = unknown,
  Input extends Action = UnknownAction,
  Reduced extends Action = UnknownAction,
> extends Subject<State, Input, Reduced> {
  /** What may be dispatched: in any order, any number of times, at any time. */
  actions: readonly (Action | UnknownAction)[]
  /** How many schedules to try. Default: 1,000. */
  runs?: number
  /** Default: a new one each time. */
  seed?: number
  /** The most actions in one schedule. Default: 10. */
  maxActions?: number
  /**
   * When each run ends. Actions come in its first half, and a reply takes a third at most.
   * Default: a minute after the last action, or ten of the epic's longest timer if that is more.
   */
  untilMs?: number
}

/**
 * Looks for races: runs the epic under many orders and timings of `actions` and of `respond`'s
 * replies. It throws an `ExplorationError` with the smallest schedule that fails.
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
>(exploration: Exploration<State, Input, Reduced>): { runs: number; seed: number } {
  const subject = checkScenario(exploration)
  const {
    runs = 1000,
    maxActions = 10,
    seed = Math.floor(Math.random() * 1e9),
    untilMs,
  } = exploration
  checkCount('runs', runs)
  checkSeed('seed', seed)

  const actions = checkActions(exploration.actions)
  const bounds = {
    choices: [...actions.keys()],
    maxActions: checkCount('maxActions', maxActions),
    untilMs,
  }
  const delays = findDelays(subject, bounds, seed, actions)
  const tailMs = Math.max(60_000, ...delays.map((delayMs) => 10 * delayMs))
  const attempt = (schedule: Schedule): Trial => runSchedule(subject, schedule, { actions, tailMs })

  const found = findFailure({ space: { ...bounds, delays }, runs, seed, attempt })
  if (!found) return { runs, seed }

  const { failure, replay } = attempt(found.schedule)
  if (!failure) {
    throw new Error(
      `A schedule of seed ${seed} failed once and then passed. Something is kept between runs: make stubs and their state inside the dependencies function.`,
    )
  }
  throw pointAtCaller(explore)(
    new ExplorationError({ subject: exploration, seed, tried: found.tried, failure, replay }),
  )
}

function checkActions(actions: Exploration['actions']): UnknownAction[] {
  if (!Array.isArray(actions) || actions.length === 0)
    refuse('actions', 'a list of one or more actions', actions)
  return actions.map((action, index) => checkAction(`actions[${index}]`, action))
}
