import type { Failure } from '@epickit/core-epics'
import { createSlice, nanoid, type PayloadAction } from '@reduxjs/toolkit'
import type { Order } from '../../../shared/api.ts'
import type { ProductRef } from '../../ground/api/createApi.ts'
import type { Command } from '../../ground/storage/browserOutbox.ts'
import type { ShopState } from '../../ground/types.ts'
import { sessionSlice } from '../session/sessionSlice.ts'

export type ReservationEntry = Command &
  (
    | { status: 'sending' }
    | { status: 'confirmed'; order: Order }
    /** `refused`: there is no order. `unsure`: there may be one, and only its answer was lost. */
    | { status: 'refused' | 'unsure'; error?: Failure }
  )

/** The latest reservation of each product. */
type ReservationsState = Record<string, ReservationEntry>

declare module '../../ground/types.ts' {
  interface ShopState {
    reservations?: ReservationsState
  }
}

const initialState: ReservationsState = {}

const slotOf = ({ storeId, productId }: ProductRef): string => `${storeId}/${productId}`

export const isRefusal = ({ status }: Failure): boolean => status === 409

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
        const { key, reservation } = earlier?.status === 'unsure' ? earlier : payload
        state[slot] = { key, reservation, status: 'sending' }
      },
    },
    confirmed(state, { payload }: PayloadAction<Command & { order: Order }>) {
      state[slotOf(payload.reservation)] = { ...payload, status: 'confirmed' }
    },
    failed(state, { payload }: PayloadAction<Command & { error: Failure }>) {
      const status = isRefusal(payload.error) ? 'refused' : 'unsure'
      state[slotOf(payload.reservation)] = { ...payload, status }
    },
    restored(state, { payload: { key, reservation } }: PayloadAction<Command>) {
      state[slotOf(reservation)] ??= { key, reservation, status: 'unsure' }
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

export const selectUnanswered = (state: ShopState): Command[] =>
  Object.values(state.reservations ?? initialState).filter(({ status }) => status === 'sending')
