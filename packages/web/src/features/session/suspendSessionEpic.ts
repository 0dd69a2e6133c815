import { EMPTY, map } from 'rxjs'
import type { ShopEpic } from '../../ground/types.ts'
import { sessionSlice } from './sessionSlice.ts'

/**
 * The back/forward cache shows a page as it was left, before any request can be answered. So the
 * page stops showing its member as it goes in, and `checkSessionEpic` asks again as it comes out.
 */
export const suspendSessionEpic: ShopEpic = (_action$, _state$, { browser }) =>
  (browser?.cached$ ?? EMPTY).pipe(map(() => sessionSlice.actions.suspended()))
