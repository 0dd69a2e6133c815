import { adFromUrlEpic } from '../ad/adFromUrlEpic.ts'
import { adSlice } from '../ad/adSlice.ts'
import { loadAdEpic } from '../ad/loadAdEpic.ts'
import { productLink } from '../productDialog/productLink.ts'
import { productUrlEpic } from '../productDialog/productUrlEpic.ts'
import { retryAdEpic } from '../productDialog/retryAdEpic.ts'
import { sendToSignInEpic } from '../productDialog/sendToSignInEpic.ts'
import { productSearch } from '../productSearch/productSearch.ts'
import { searchFromUrlEpic } from '../productSearch/searchFromUrlEpic.ts'
import { searchToUrlEpic } from '../productSearch/searchToUrlEpic.ts'
import { outboxEpic } from '../reservations/outboxEpic.ts'
import { reservationsSlice } from '../reservations/reservationsSlice.ts'
import { reserveEpic } from '../reservations/reserveEpic.ts'
import { stockPoll } from '../stock/stockPoll.ts'
import { watchStockEpic } from '../stock/watchStockEpic.ts'
import type { Features } from './types.ts'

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
