import { createActions } from '../actions/createActions.ts'
import type { EventCreator } from '../actions/types.ts'
import type { Failure } from '../request/RequestError.ts'
import type { PollKey, PollRun } from './types.ts'

type About<Arg, Detail = unknown> = EventCreator<PollRun<Arg> & Detail>

export interface PollerActions<Arg, Value> {
  /** Fetches at once and goes on polling, in place of any poll with the same key. */
  started: EventCreator<Arg>
  /** Stops one poll, or all of them, and keeps the data. */
  stopped: EventCreator<PollKey, [key?: PollKey]>
  /** Stops one poll, or all of them, and forgets it. */
  cleared: EventCreator<PollKey, [key?: PollKey]>

  /** From the epic: a value came, or a 304 confirmed the last one, and polling goes on. */
  answered: About<Arg, { value: Value }>
  /** From the epic: a 304 came before any value, and polling goes on. */
  notModified: About<Arg>
  /** From the epic: the value that meets `until` came. */
  finished: About<Arg, { value: Value }>
  /** From the epic: an attempt failed, and another follows in `waitMs`. */
  retrying: About<Arg, { error: Failure; waitMs: number }>
  /** From the epic: the poll has ended without success. */
  failed: About<Arg, { error: Failure }>
  /** From the epic: the page is hidden or offline. */
  paused: About<Arg>
  /** From the epic: the page is back. */
  resumed: About<Arg>
}

export function pollerActions<Arg, Value>(name: string): PollerActions<Arg, Value> {
  return createActions(name, [
    'started',
    'stopped',
    'cleared',
    'answered',
    'notModified',
    'finished',
    'retrying',
    'failed',
    'paused',
    'resumed',
  ])
}
