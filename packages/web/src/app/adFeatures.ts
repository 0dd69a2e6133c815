import { adFromUrlEpic } from '../features/ad/adFromUrlEpic.ts'
import { adSlice } from '../features/ad/adSlice.ts'
import { loadAdEpic } from '../features/ad/loadAdEpic.ts'
import { recogniseOrdersEpic } from '../features/orders/recogniseOrdersEpic.ts'
import { productLink } from '../features/productLink/productLink.ts'
import { productUrlEpic } from '../features/productLink/productUrlEpic.ts'
import { sendToSignInEpic } from '../features/productLink/sendToSignInEpic.ts'
import { productSearch } from '../features/productSearch/productSearch.ts'
import { searchUrlEpic } from '../features/productSearch/searchUrlEpic.ts'
import { outboxEpic } from '../features/reservations/outboxEpic.ts'
import { reservationsSlice } from '../features/reservations/reservationsSlice.ts'
import { reserveEpic } from '../features/reservations/reserveEpic.ts'
import { refreshStockEpic } from '../features/stockPoll/refreshStockEpic.ts'
import { stockPoll } from '../features/stockPoll/stockPoll.ts'
import type { Features } from './combineFeatures.ts'

/** What only a store's ad needs. Its route loads these. */
export const adFeatures: Features = {
  slices: [adSlice, productSearch, productLink, stockPoll, reservationsSlice],
  epics: {
    loadAd: loadAdEpic,
    adFromUrl: adFromUrlEpic,
    productSearch: productSearch.epic,
    searchUrl: searchUrlEpic,
    stock: stockPoll.epic,
    refreshStock: refreshStockEpic,
    outbox: outboxEpic,
    reserve: reserveEpic,
    recogniseOrders: recogniseOrdersEpic,
    sendToSignIn: sendToSignInEpic,
    productLink: productLink.epic,
    productUrl: productUrlEpic,
  },
}
