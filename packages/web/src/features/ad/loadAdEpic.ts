import { toFailure } from '@epickit/core-epics'
import { catchError, distinctUntilChanged, EMPTY, map, of, switchMap } from 'rxjs'
import { withRetries } from '../../ground/api/withRetries.ts'
import type { ShopEpic } from '../../ground/types.ts'
import { adSlice, selectAdState } from './adSlice.ts'

const { loaded, failed } = adSlice.actions

/** Follows the state and not an action, so a load that is due goes on after a hot reload. */
export const loadAdEpic: ShopEpic = (_action$, state$, { api, environment }) =>
  state$.pipe(
    map(selectAdState),
    distinctUntilChanged(),
    // switchMap: leaving a store cancels the request for its ad.
    switchMap(({ status, storeId }) =>
      status === 'loading' && storeId !== undefined
        ? api.getAd(storeId).pipe(
            withRetries(environment),
            map((ad) => loaded(ad)),
            catchError((error: unknown) => of(failed(toFailure(error)))),
          )
        : EMPTY,
    ),
  )
