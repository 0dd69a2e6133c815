import { createActions } from '../actions/createActions.ts'
import type { BareEventCreator, EventCreator } from '../actions/types.ts'
import type { Failure } from '../request/RequestError.ts'

type About<Target, Detail = unknown> = EventCreator<{ target: Target } & Detail>

export interface DeepLinkActions<Target, Item> {
  linkOpened: EventCreator<Target>
  /** Cancels at any stage. The epic emits it too, when a guarded modal's user signs out. */
  closed: BareEventCreator
  /** After a write: replaces the open item, or the one on its way, if it has this one's id. */
  itemChanged: EventCreator<Item>

  /** From the epic: the target needs a user, and there is none. */
  signInRequired: About<Target>
  /** From the epic: the user has signed in, and the link goes on. */
  resumed: About<Target>
  /** From the epic: an attempt to resolve failed, and another follows in `waitMs`. */
  retrying: About<Target, { error: Failure; waitMs: number }>
  /** From the epic: the modal is open. */
  found: About<Target, { item: Item }>
  /** From the epic: the data has loaded, and the target is not in it. */
  notFound: About<Target>
  /** From the epic: loading or resolving failed, or took too long. */
  failed: About<Target, { error: Failure }>
}

export function deepLinkActions<Target, Item>(name: string): DeepLinkActions<Target, Item> {
  return createActions(name, [
    'linkOpened',
    'closed',
    'itemChanged',
    'signInRequired',
    'resumed',
    'retrying',
    'found',
    'notFound',
    'failed',
  ])
}
