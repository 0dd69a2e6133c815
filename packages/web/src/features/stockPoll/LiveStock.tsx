import './stock.css'
import type { PollStatus } from '@epickit/core-epics'
import type { ReactNode } from 'react'
import { useDispatch, useSelector } from 'react-redux'
import { Icon } from '../../ground/ui/Icon.tsx'
import { refreshClicked } from './refreshClicked.ts'
import { stockPoll } from './stockPoll.ts'

const clock = new Intl.DateTimeFormat(undefined, { timeStyle: 'medium' })

const STATES: Partial<Record<PollStatus, string>> = {
  polling: 'Live',
  retrying: 'Retrying…',
  paused: 'Paused while you are offline or away',
  failed: 'Updates have stopped',
}

export function LiveStock(): ReactNode {
  const dispatch = useDispatch()
  const { status, data } = useSelector(stockPoll.selectors.selectPoll)
  const count = data?.available === 0 ? 'Sold out' : `${data?.available} in stock`

  return (
    <section className="stock" aria-label="Stock" data-status={status}>
      <div>
        {/* The time is outside the live regions, or it would be read out with every poll. */}
        <p className="count" role="status">
          {data ? count : 'Checking the shelf…'}
        </p>
        <p className="state">
          <span role="status">{STATES[status]}</span>
          {data && (
            <time dateTime={new Date(data.checkedAt).toISOString()}>
              Updated {clock.format(data.checkedAt)}
            </time>
          )}
        </p>
      </div>
      <button className="button small" onClick={() => dispatch(refreshClicked())}>
        <Icon name="refresh" /> Refresh
      </button>
    </section>
  )
}
