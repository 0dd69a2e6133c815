import type {
  ChildEpic,
  DeepLinkState,
  Environment,
  HistoryAdapter,
  PollerState,
  RequestContext,
  SearchState,
} from '@epickit/core-epics'
import type { Reducer } from 'redux'
import type { FoundStore, Order, Product, ProductDetails, Stock } from '../../shared/api.ts'
import type { AdState } from '../ad/adSlice.ts'
import type { Api, ProductFilters, ProductRef } from '../api/createApi.ts'
import type { Outbox } from '../reservations/browserOutbox.ts'
import type { ReservationsState } from '../reservations/reservationsSlice.ts'
import type { SessionState } from '../session/sessionSlice.ts'

/** Features join a running store, so a slice is absent until its reducer has seen an action. */
export interface ShopState {
  session?: SessionState
  storeSearch?: SearchState<FoundStore>
  orderList?: SearchState<Order>
  orderPolls?: PollerState<string, Order>
  ad?: AdState
  productSearch?: SearchState<Product, ProductFilters>
  productLink?: DeepLinkState<ProductRef, ProductDetails>
  stock?: PollerState<ProductRef, Stock>
  reservations?: ReservationsState
}

/** Every way in which an epic touches the world. Tests stub these, and the recorder watches them. */
export interface Dependencies {
  api: Api
  history: HistoryAdapter
  /** `leaveFor` loads another document in place of this history entry. */
  browser: { leaveFor: (url: string) => void }
  environment: Environment
  /** Optional, as a saved test replays only the dependencies that it recorded. */
  outbox?: Outbox
}

export type ShopEpic = ChildEpic<ShopState, Dependencies>

export type ShopContext = RequestContext<ShopState, Dependencies>

type Slice = {
  [Name in keyof ShopState]-?: { reducerPath: Name; reducer: Reducer<Required<ShopState>[Name]> }
}[keyof ShopState]

/** Reducers and epics that are loaded together. Each takes the place of any other of its name. */
export interface Features {
  slices: Slice[]
  epics: Record<string, ShopEpic>
}
