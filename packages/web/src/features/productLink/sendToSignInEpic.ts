import { ofAction } from '@epickit/core-epics'
import { ignoreElements, tap } from 'rxjs'
import { signInPath } from '../../../shared/signInPath.ts'
import { adUrl } from '../../ground/address/adUrl.ts'
import type { ShopEpic } from '../../ground/types.ts'
import { productLink } from './productLink.ts'

/** Signing in is a full page load. The link survives it in `returnTo`, with its query and hash. */
export const sendToSignInEpic: ShopEpic = (action$, _state$, { history, browser }) =>
  action$.pipe(
    ofAction(productLink.actions.signInRequired),
    tap(({ payload }) =>
      browser?.leaveFor(signInPath(adUrl(payload.target, history.current().url))),
    ),
    ignoreElements(),
  )
