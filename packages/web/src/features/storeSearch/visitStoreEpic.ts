import { ofAction } from '@epickit/core-epics'
import { ignoreElements, tap } from 'rxjs'
import { adUrl } from '../../ground/address/adUrl.ts'
import type { ShopEpic } from '../../ground/types.ts'
import { storeChosen } from './storeChosen.ts'

export const visitStoreEpic: ShopEpic = (action$, _state$, { history }) =>
  action$.pipe(
    ofAction(storeChosen),
    tap(({ payload: storeId }) => history.push(adUrl({ storeId }), undefined)),
    ignoreElements(),
  )
