import { ofAction } from '@epickit/core-epics'
import { filter, map } from 'rxjs'
import type { ShopEpic } from '../../ground/types.ts'
import { adSlice, selectAdState } from '../ad/adSlice.ts'
import { productLink } from './productLink.ts'

/** A link waits for the ad. If that has already failed, nothing would ever end the wait. */
export const retryAdEpic: ShopEpic = (action$, state$) =>
  action$.pipe(
    ofAction(productLink.actions.linkOpened),
    filter(() => selectAdState(state$.value).status === 'failed'),
    map(() => adSlice.actions.retried()),
  )
