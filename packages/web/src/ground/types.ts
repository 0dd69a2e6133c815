import type { ChildEpic, Environment, HistoryAdapter, RequestContext } from '@epickit/core-epics'
import type { Browser } from './address/createBrowser.ts'
import type { Api } from './api/createApi.ts'
import type { Outbox } from './storage/browserOutbox.ts'

/**
 * Each hand-written slice adds its field from its own file; a factory's selectors find theirs alone.
 * Features join a running store, so a slice is absent until its reducer has seen an action.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface ShopState {}

/** Every way in which an epic touches the world. Tests stub these, and the recorder watches them. */
export interface Dependencies {
  api: Api
  history: HistoryAdapter
  environment: Environment
  /** These two are optional, as a saved test replays only the dependencies that it recorded. */
  browser?: Browser
  outbox?: Outbox
}

export type ShopEpic = ChildEpic<ShopState, Dependencies>

export type ShopContext = RequestContext<ShopState, Dependencies>
