import { checkRxjs } from './compat/checkRxjs.ts'

checkRxjs()

export {
  createSearch,
  type Search,
  type SearchOptions,
  type SearchSelectors,
} from './search/createSearch.ts'
export type { SearchActions } from './search/searchActions.ts'
export type {
  NoFilters,
  Page,
  PageRequest,
  SearchState,
  SearchStatus,
  SearchTerms,
} from './search/types.ts'

export {
  createPoller,
  type Poller,
  type PollerOptions,
  type PollerSelectors,
} from './poller/createPoller.ts'
export type { PollerActions } from './poller/pollerActions.ts'
export type { Poll, PollEntry, PollerState, PollKey, PollRun, PollStatus } from './poller/types.ts'

export {
  createDeepLink,
  type DeepLink,
  type DeepLinkOptions,
  type DeepLinkSelectors,
} from './deepLink/createDeepLink.ts'
export type { DeepLinkActions } from './deepLink/deepLinkActions.ts'
export { safeReturnPath } from './deepLink/safeReturnPath.ts'
export type { AuthStatus, DeepLinkState, DeepLinkStatus } from './deepLink/types.ts'
export { bindHistory } from './history/bindHistory.ts'
export { bindSearchToUrl, type SearchUrlOptions } from './history/bindSearchToUrl.ts'
export { browserHistory } from './history/browserHistory.ts'
export { dataRouterHistory } from './history/dataRouterHistory.ts'
export { fromHistory } from './history/fromHistory.ts'
export { memoryHistory, type MemoryHistory } from './history/memoryHistory.ts'
export type { HistoryOptions } from './history/targetAt.ts'
export type { HistoryAdapter, HistoryEntry } from './history/types.ts'

export { createRootEpic } from './root/createRootEpic.ts'
export type { ChildEpic, RootEpic, RootEpicOptions } from './root/types.ts'
export { trackEpic, type TrackedEpic } from './track/trackEpic.ts'

export type { Matched } from './actions/Matched.ts'
export { ofAction } from './actions/ofAction.ts'
export { ofType } from './actions/ofType.ts'
export type {
  ActionCreator,
  ActionPattern,
  BareEventCreator,
  EventCreator,
  PayloadAction,
  Trigger,
} from './actions/types.ts'
export type { UnknownAction } from './compat/types.ts'

export type { RetryPolicy } from './request/backoffMs.ts'
export { deadline } from './request/deadline.ts'
export { fetchJson, type FetchJsonInit } from './request/fetchJson.ts'
export { RequestError, type Failure } from './request/RequestError.ts'
export { retryWithBackoff } from './request/retryWithBackoff.ts'
export type { RequestContext } from './request/sendRequest.ts'
export { toFailure } from './request/toFailure.ts'

export { browserEnvironment, type Environment } from './feature/environmentOf.ts'
export type { Feature, FeatureEpic, RootState, StoreEpic } from './feature/types.ts'
