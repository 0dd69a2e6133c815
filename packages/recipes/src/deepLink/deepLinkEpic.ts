import type { Action } from '@reduxjs/toolkit'
import { ofType, type Epic } from 'redux-observable'
import { distinctUntilChanged, filter, map, withLatestFrom } from 'rxjs'
import { exhaustMap, take, takeUntil } from 'rxjs'
import { closed, linkFollowed, notFound, opened, selectReadyProducts } from './deepLinkSlice'
import type { DeepLinkState } from './deepLinkSlice'

type DeepLinkEpic = Epic<Action, Action, { deepLink: DeepLinkState }>

export const deepLinkEpic: DeepLinkEpic = (action$, state$) => {
  const linkedId$ = action$.pipe(
    ofType(linkFollowed.type),
    map(({ payload: id }: ReturnType<typeof linkFollowed>) => id),
  )
  // The state holds products that came before the link. Their action is long gone.
  const products$ = state$.pipe(map(selectReadyProducts), distinctUntilChanged(), filter(Boolean))

  return linkedId$.pipe(
    // One wait serves all the links that come during it. It ends with the products, or a close.
    exhaustMap(() => products$.pipe(take(1), takeUntil(action$.pipe(ofType(closed.type))))),
    withLatestFrom(linkedId$), // The newest link wins.
    map(([products, id]) => products.find((product) => product.id === id)),
    map((product) => (product ? opened(product) : notFound())),
  )
}
