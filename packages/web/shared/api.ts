// The HTTP API, as the page and the server both see it. Times are milliseconds since 1970 on the
// server's clock, and prices are US cents.

/** The body of every 4xx and 5xx answer under `/api`. The message is fit to show to a shopper. */
export interface ApiError {
  message: string
}

/** One page of a search. `nextCursor` is absent on the last, and suits only the search it came from. */
export interface Page<Item> {
  items: Item[]
  nextCursor?: string
  total: number
}

/** `GET /api/stores/:storeId`, or 404. */
export interface Store {
  /** Safe in a URL as it is, such as `lodz-1x2y3z4w`. */
  id: string
  name: string
  /** Empty for the few places that lie in no region. */
  region: string
  country: string
}

/** `GET /api/stores?q=&cursor=` gives `Page<FoundStore>`. A blank query finds nothing. */
export interface FoundStore extends Store {
  /** The name that the query matched, if that is not `name`: `München` for Munich. */
  matchedName?: string
}

/** `GET /api/stores/:storeId/ad`, or 404 for an unknown store. The same for every visitor. */
export interface Ad {
  store: Store
  departments: Department[]
  /** Every product of the ad: enough to tell whether a link leads anywhere, and needs sign-in. */
  products: AdEntry[]
}

export interface Department {
  id: string
  name: string
  emoji: string
  /** How many of this ad's products it holds. */
  count: number
}

export interface AdEntry {
  /** Safe in a URL as it is, and the same in every store. */
  id: string
  membersOnly: boolean
}

export interface Offer {
  priceCents: number
  regularPriceCents: number
  savingCents: number
}

/**
 * `GET /api/stores/:storeId/products?q=&department=&cursor=` gives `Page<Product>`. A blank query
 * lists the whole ad, and a blank department means all of them.
 */
export interface Product extends AdEntry {
  name: string
  brand: string
  size: string
  emoji: string
  departmentId: string
  /** Null when the product is members-only and the visitor is signed out. */
  offer: Offer | null
}

/**
 * `GET /api/stores/:storeId/products/:productId`. 404 if it is not in this store's ad; 401 if it is
 * members-only and the visitor is signed out.
 */
export interface ProductDetails extends Product {
  offer: Offer
  description: string
  aisle: number
}

/** `GET /api/stores/:storeId/products/:productId/stock`, with the same 404 and 401. */
export interface Stock {
  available: number
  checkedAt: number
}

/**
 * `GET /api/session` is a 200 whether signed in or not. `DELETE /api/session` signs out and gives
 * `{ user: null }`. Signing in is a full page load: see `signInPath`.
 */
export interface Session {
  user: User | null
}

export interface User {
  email: string
}

/**
 * The JSON body of `POST /api/orders`, which also needs an `IDEMPOTENCY_KEY_HEADER`. It gives the
 * `Order`: 201 the first time, 200 for a repeat of the key. 401 if signed out, 404 if the product is
 * not in the ad, 409 if too few are left, 422 if the key was used for a different reservation.
 */
export interface Reservation {
  storeId: string
  productId: string
  /** From 1 to `MAX_QUANTITY`; 1 if absent. */
  quantity?: number
}

/** `GET /api/orders/:orderId`. 401 if signed out; 404 if unknown or someone else's. */
export interface Order {
  id: string
  /** Moves on with time, and is `ready` about eight seconds after `createdAt`. */
  status: 'received' | 'picking' | 'ready'
  store: Store
  product: Pick<Product, 'id' | 'name' | 'brand' | 'size' | 'emoji'>
  quantity: number
  totalCents: number
  createdAt: number
  /** The key that it was placed under, by which a page that lost the answer can recognise it. */
  idempotencyKey: string
}

/** `GET /api/orders?cursor=`: the visitor's own orders, newest first. 401 if signed out. */
export type OrderList = Page<Order>

/** `GET /api/network-lab`: whether this server obeys `NETWORK_PRESET_HEADER`. It never fails on purpose. */
export interface NetworkLab {
  available: boolean
}

/** Holds 8 to 100 letters, digits, `-` or `_`: a UUID or Redux Toolkit's `nanoid()` will do. */
export const IDEMPOTENCY_KEY_HEADER = 'Idempotency-Key'

/**
 * Optional on `/api/orders`: the email of the member whom the page shows, percent-encoded. Windows
 * share one cookie, so if that is someone else's by now, the answer is a 412 and nothing is done.
 */
export const MEMBER_HEADER = 'X-Member'

export const MAX_QUANTITY = 10

/** A longer `q` is a 400. */
export const MAX_QUERY_LENGTH = 200
