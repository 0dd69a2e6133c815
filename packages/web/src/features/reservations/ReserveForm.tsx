import './reservations.css'
import { useRef, useState, type ReactNode, type SubmitEvent } from 'react'
import { useDispatch, useSelector } from 'react-redux'
import { MAX_QUANTITY, type Order } from '../../../shared/api.ts'
import type { ProductRef } from '../../ground/api/createApi.ts'
import { describeFailure } from '../../ground/api/describeFailure.ts'
import type { ShopState } from '../../ground/types.ts'
import { SignInLink } from '../../ground/ui/SignInLink.tsx'
import { selectAuth } from '../session/sessionSlice.ts'
import { reservationsSlice, selectReservation } from './reservationsSlice.ts'

const { reserveClicked, reserveMoreClicked } = reservationsSlice.actions

const QUANTITIES = Array.from({ length: MAX_QUANTITY }, (_, index) => index + 1)

const LABELS = {
  sending: 'Reserving…',
  confirmed: 'Reserved',
  refused: 'Reserve for pickup',
  unsure: 'Try again',
}

interface Props {
  product: ProductRef
  renderOrder: (order: Order) => ReactNode
}

export function ReserveForm({ product, renderOrder }: Props): ReactNode {
  const dispatch = useDispatch()
  const auth = useSelector(selectAuth)
  const entry = useSelector((state: ShopState) => selectReservation(state, product))
  const [chosen, choose] = useState(entry?.reservation.quantity ?? 1)
  const form = useRef<HTMLFormElement>(null)
  const isFixed = entry !== undefined && entry.status !== 'refused'

  function onSubmit(event: SubmitEvent): void {
    event.preventDefault()
    dispatch(reserveClicked({ ...product, quantity: chosen }))
  }

  function onReserveMore(): void {
    dispatch(reserveMoreClicked(product))
    // Not its button or its list, where a second Enter would place an order.
    form.current?.focus()
  }

  if (auth === 'unknown') return null
  if (auth === 'signedOut') {
    return <SignInLink className="button primary">Sign in to reserve</SignInLink>
  }
  return (
    <>
      <form ref={form} tabIndex={-1} aria-label="Reserve" className="reserve" onSubmit={onSubmit}>
        <select
          aria-label="Quantity"
          value={isFixed ? entry.reservation.quantity : chosen}
          disabled={isFixed}
          onChange={({ target }) => choose(Number(target.value))}
        >
          {QUANTITIES.map((quantity) => (
            <option key={quantity}>{quantity}</option>
          ))}
        </select>
        <button
          className="button primary"
          aria-disabled={entry?.status === 'sending' || entry?.status === 'confirmed'}
        >
          {entry ? LABELS[entry.status] : 'Reserve for pickup'}
        </button>
      </form>
      {(entry?.status === 'refused' || entry?.status === 'unsure') && (
        <p className="problem" role="alert">
          {entry.error
            ? describeFailure(entry.error)
            : 'We never heard back about this reservation.'}
          {entry.status === 'unsure' && ' Trying again will not reserve it twice.'}
        </p>
      )}
      {entry?.status === 'confirmed' && (
        <div className="reserved">
          {renderOrder(entry.order)}
          <button className="button small quiet" onClick={onReserveMore}>
            Reserve more
          </button>
        </div>
      )}
    </>
  )
}
