import type { Failure } from '@epickit/core-epics'
import { createSlice, nanoid, type PayloadAction } from '@reduxjs/toolkit'
import type { Order } from '../../../shared/api.ts'
import type { ProductRef } from '../../ground/api/createApi.ts'
import type { Command } from '../../ground/storage/browserOutbox.ts'
import type { ShopState } from '../../ground/types.ts'
import { sessionSlice } from '../session/sessionSlice.ts'

export type ReservationEntry = Command &
  /** `isRepeat`: the member is trying again, after a lost answer. */
  (
    | { status: 'sending'; isRepeat?: true }
    | { status: 'confirmed'; order: Order }
    /** `refused`: there is no order. `unsure`: there may be one, and only its answer was lost. */
    | { status: 'refused' | 'unsure'; error?: Failure }
  )

export interface FailedCommand extends Command {
  error: Failure
  /** Whether an earlier attempt under this key may have reached the server. */
  isRepeat?: boolean
}

/** The latest reservation of each product. */
type ReservationsState = Record<string, ReservationEntry>

declare module '../../ground/types.ts' {
  interface ShopState {
    reservations?: ReservationsState
  }
}

const initialState: ReservationsState = {}

const slotOf = ({ storeId, productId }: ProductRef): string => `${storeId}/${productId}`

/**
 * Whether it is certain that there is no order. The server looks up the key before it counts the
 * stock, so a 409 speaks for every attempt. Any other 4xx, such as a 401, speaks only for its own.
 */
export function isRefusal({ error: { status = 0 }, isRepeat }: FailedCommand): boolean {
  return status === 409 || (status >= 400 && status < 500 && !isRepeat)
}

export const reservationsSlice = createSlice({
  name: 'reservations',
  initialState,
  reducers: {
    reserveClicked: {
      prepare: (reservation: Command['reservation']) => ({
        payload: { key: nanoid(), reservation },
      }),
      reducer(state, { payload }: PayloadAction<Command>) {
        const slot = slotOf(payload.reservation)
        const earlier = state[slot]
        // The second click of a double click may come before the answer, or after it.
        if (earlier?.status === 'sending' || earlier?.status === 'confirmed') return
        state[slot] =
          earlier?.status === 'unsure'
            ? {
                key: earlier.key,
                reservation: earlier.reservation,
                status: 'sending',
                isRepeat: true,
              }
            : { ...payload, status: 'sending' }
      },
    },
    confirmed(state, { payload }: PayloadAction<Command & { order: Order }>) {
      state[slotOf(payload.reservation)] = { ...payload, status: 'confirmed' }
    },
    failed(state, { payload }: PayloadAction<FailedCommand>) {
      const { key, reservation, error } = payload
      const status = isRefusal(payload) ? 'refused' : 'unsure'
      state[slotOf(reservation)] = { key, reservation, error, status }
    },
    /** The outbox holds this command, from before a reload or from another tab. */
    restored(state, { payload: { key, reservation } }: PayloadAction<Command>) {
      const earlier = state[slotOf(reservation)]
      // An unsure one gives way: it may have been answered while this page was in the cache.
      if (earlier?.key === key || earlier?.status === 'sending') return
      state[slotOf(reservation)] = { key, reservation, status: 'unsure' }
    },
    /** Another tab's order has no such action. It stays unsure here, until Pickups lists it. */
    refusedElsewhere(state, { payload: refusedKey }: PayloadAction<string>) {
      for (const [slot, { key, status }] of Object.entries(state))
        if (key === refusedKey && status === 'unsure') delete state[slot]
    },
    reserveMoreClicked(state, { payload }: PayloadAction<ProductRef>) {
      if (state[slotOf(payload)]?.status === 'confirmed') delete state[slotOf(payload)]
    },
  },
  extraReducers: (builder) => builder.addCase(sessionSlice.actions.signedOut, () => initialState),
})

export const selectReservation = (
  state: ShopState,
  product: ProductRef,
): ReservationEntry | undefined => state.reservations?.[slotOf(product)]

const selectEntries = (state: ShopState): ReservationEntry[] =>
  Object.values(state.reservations ?? initialState)

export const selectSending = (state: ShopState): (Command & { isRepeat?: boolean })[] =>
  selectEntries(state).filter((entry) => entry.status === 'sending')

/** The reservations that may have an order which this tab has not been told of. */
export const selectUnsure = (state: ShopState): Command[] =>
  selectEntries(state).filter(({ status }) => status === 'unsure')
