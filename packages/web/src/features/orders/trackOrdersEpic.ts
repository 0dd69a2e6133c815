import { ofAction } from '@epickit/core-epics'
import { filter, map, mergeMap } from 'rxjs'
import type { ShopEpic } from '../../ground/types.ts'
import { reservationsSlice } from '../reservations/reservationsSlice.ts'
import { orderList } from './orderList.ts'
import { orderPolls } from './orderPolls.ts'

const { confirmed } = reservationsSlice.actions
const { selectPoll } = orderPolls.selectors

/** Starts a poll for each new order, and for each listed one, which resumes them after a reload. */
export const trackOrdersEpic: ShopEpic = (action$, state$) =>
  action$.pipe(
    ofAction(confirmed, orderList.actions.answered),
    mergeMap(({ payload }) => ('order' in payload ? [payload.order] : payload.page.items)),
    filter(
      ({ id, status }) => status !== 'ready' && selectPoll(state$.value, id).status === 'idle',
    ),
    map(({ id }) => orderPolls.actions.started(id)),
  )
