import { orderList } from '../orders/orderList.ts'
import { orderPolls } from '../orders/orderPolls.ts'
import { refreshOrdersEpic } from '../orders/refreshOrdersEpic.ts'
import { trackOrdersEpic } from '../orders/trackOrdersEpic.ts'
import { checkSessionEpic } from '../session/checkSessionEpic.ts'
import { expireSessionEpic } from '../session/expireSessionEpic.ts'
import { sessionSlice } from '../session/sessionSlice.ts'
import { signOutEpic } from '../session/signOutEpic.ts'
import { storeSearch } from '../storeFinder/storeSearch.ts'
import { visitStoreEpic } from '../storeFinder/visitStoreEpic.ts'
import type { Features } from './types.ts'

/** What every page needs. */
export const baseFeatures: Features = {
  slices: [sessionSlice, storeSearch, orderList, orderPolls],
  epics: {
    checkSession: checkSessionEpic,
    expireSession: expireSessionEpic,
    signOut: signOutEpic,
    storeSearch: storeSearch.epic,
    visitStore: visitStoreEpic,
    orderList: orderList.epic,
    orderPolls: orderPolls.epic,
    refreshOrders: refreshOrdersEpic,
    trackOrders: trackOrdersEpic,
  },
}
