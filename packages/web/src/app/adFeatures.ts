import { adFromUrlEpic } from '../features/ad/adFromUrlEpic.ts'
import { adSlice } from '../features/ad/adSlice.ts'
import { loadAdEpic } from '../features/ad/loadAdEpic.ts'
import { productLink } from '../features/productLink/productLink.ts'
import { productUrlEpic } from '../features/productLink/productUrlEpic.ts'
import { retryAdEpic } from '../features/productLink/retryAdEpic.ts'
import { sendToSignInEpic } from '../features/productLink/sendToSignInEpic.ts'
import { productSearch } from '../features/productSearch/productSearch.ts'
import { searchFromUrlEpic } from '../features/productSearch/searchFromUrlEpic.ts'
import { searchToUrlEpic } from '../features/productSearch/searchToUrlEpic.ts'
import { outboxEpic } from '../features/reservations/outboxEpic.ts'
import { reservationsSlice } from '../features/reservations/reservationsSlice.ts'
import { reserveEpic } from '../features/reservations/reserveEpic.ts'
import { stockPoll } from '../features/stockPoll/stockPoll.ts'
import { watchStockEpic } from '../features/stockPoll/watchStockEpic.ts'
import type { Features } from './combineFeatures.ts'

/** What only a store's ad needs. Its route loads these. */
export const adFeatures: Features = {
  slices: [adSlice, productSearch, productLink, stockPoll, reservationsSlice],
  epics: {
    loadAd: loadAdEpic,
    adFromUrl: adFromUrlEpic,
    productSearch: productSearch.epic,
    searchToUrl: searchToUrlEpic,
    searchFromUrl: searchFromUrlEpic,
    stock: stockPoll.epic,
    watchStock: watchStockEpic,
    outbox: outboxEpic,
    reserve: reserveEpic,
    sendToSignIn: sendToSignInEpic,
    retryAd: retryAdEpic,
    productLink: productLink.epic,
    productUrl: productUrlEpic,
  },
}
