import type { ReactNode } from 'react'
import { formatSeconds } from '../formatSeconds.ts'
import { STEP_MS } from '../run/scenarioUrl.ts'
import type { Reply, Request } from '../run/types.ts'
import { Handle } from './Handle.tsx'
import { Lane } from './Lane.tsx'
import { placeAt } from './placeAt.ts'

interface Props {
  request: Request
  untilMs: number
  guides: number[]
  onReply: (reply: Reply) => void
}

/** A bar from the request to its reply. After a cancellation it goes on dotted, to where that would land. */
export function RequestLane({ request, untilMs, guides, onReply }: Props): ReactNode {
  const { label, startedAt, reply, response, end } = request
  const repliesAt = startedAt + reply.afterMs
  const status = response.error?.status

  const failSwitch = (
    <label className="fails">
      <input
        type="checkbox"
        aria-label={`${label} fails`}
        checked={reply.fails}
        onChange={(event) => onReply({ ...reply, fails: event.target.checked })}
      />
      fails
    </label>
  )

  return (
    <Lane label={<code>{label}</code>} guides={guides} control={failSwitch}>
      <span className="bar" style={placeAt(startedAt, end?.at ?? untilMs)} />
      {end?.how === 'cancelled' && (
        <>
          <span className="bar unheard" style={placeAt(end.at, Math.min(repliesAt, untilMs))} />
          <span className="mark cancelled" style={placeAt(end.at)} aria-hidden="true">
            ✕
          </span>
        </>
      )}
      {end?.how === 'failed' && status !== 0 && (
        <span className="mark status" style={placeAt(end.at)}>
          {status}
        </span>
      )}
      <span className="visually-hidden">
        Sent at {formatSeconds(startedAt)},{' '}
        {end ? `${end.how} at ${formatSeconds(end.at)}` : 'still open'}
      </span>
      <Handle
        className={response.error ? 'reply failing' : 'reply'}
        label={`Reply to ${label}`}
        at={repliesAt}
        untilMs={untilMs}
        onMove={(at) => onReply({ ...reply, afterMs: Math.max(at - startedAt, STEP_MS) })}
      />
    </Lane>
  )
}
