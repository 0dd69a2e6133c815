import type { Reply } from '../request/firstAnswer.ts'
import type { Failure } from '../request/RequestError.ts'
import type { RequestContext } from '../request/sendRequest.ts'

export type DeepLinkStatus = 'closed' | 'waiting' | 'signInRequired' | 'open' | 'notFound' | 'error'

export type AuthStatus = 'unknown' | 'signedIn' | 'signedOut'

export type Resolve<Target, Data, Item, State, Dependencies> = (
  target: Target,
  data: Data,
  context: RequestContext<State, Dependencies>,
) => Reply<Item | null | undefined> | Item | null | undefined

export interface DeepLinkState<Target, Item> {
  status: DeepLinkStatus
  target?: Target
  item?: Item
  error?: Failure
  /** Set for each link, and anew when it opens. A new object here is the epic's cue to move on. */
  link?: { target: Target }
  /** True from the link until the next `waitFor` action. */
  awaitsLoad?: boolean
  /** What a `failOn` action reported while the link was waiting. */
  loadError?: Failure
  /** The items that have changed while the link was busy. What it finds may be older. */
  changedItems?: readonly Item[]
}
