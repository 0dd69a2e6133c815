import { orderList } from '../features/orders/orderList.ts'
import { orderPolls } from '../features/orders/orderPolls.ts'
import { refreshOrdersEpic } from '../features/orders/refreshOrdersEpic.ts'
import { trackOrdersEpic } from '../features/orders/trackOrdersEpic.ts'
import { checkSessionEpic } from '../features/session/checkSessionEpic.ts'
import { expireSessionEpic } from '../features/session/expireSessionEpic.ts'
import { sessionSlice } from '../features/session/sessionSlice.ts'
import { signOutEpic } from '../features/session/signOutEpic.ts'
import { suspendSessionEpic } from '../features/session/suspendSessionEpic.ts'
import { storeSearch } from '../features/storeSearch/storeSearch.ts'
import { visitStoreEpic } from '../features/storeSearch/visitStoreEpic.ts'
import type { Features } from './combineFeatures.ts'

/** What every page needs. */
export const baseFeatures: Features = {
  slices: [sessionSlice, storeSearch, orderList, orderPolls],
  epics: {
    checkSession: checkSessionEpic,
    expireSession: expireSessionEpic,
    suspendSession: suspendSessionEpic,
    signOut: signOutEpic,
    storeSearch: storeSearch.epic,
    visitStore: visitStoreEpic,
    orderList: orderList.epic,
    orderPolls: orderPolls.epic,
    refreshOrders: refreshOrdersEpic,
    trackOrders: trackOrdersEpic,
  },
}
