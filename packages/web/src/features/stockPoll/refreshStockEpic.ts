import { ofAction } from '@epickit/core-epics'
import { filter, map } from 'rxjs'
import type { ShopEpic } from '../../ground/types.ts'
import { refreshClicked } from './refreshClicked.ts'
import { stockPoll } from './stockPoll.ts'

/** Refresh also revives a poll that has failed, which `restartOn` would leave as it is. */
export const refreshStockEpic: ShopEpic = (action$, state$) =>
  action$.pipe(
    ofAction(refreshClicked),
    map(() => stockPoll.selectors.selectPolledArg(state$.value)),
    filter(Boolean),
    map((product) => stockPoll.actions.started(product)),
  )
