import { toFailure } from '@epickit/core-epics'
import type { ReactNode } from 'react'
import { useSelector } from 'react-redux'
import type { PanelState } from '../createPanelStore.ts'
import { changesBetween } from './changesBetween.ts'
import type { Marble, Request } from './types.ts'

const MAX_BRIEF_LENGTH = 80

export function MarkDetails(): ReactNode {
  const mark = useSelector(({ timeline }: PanelState) =>
    timeline.frozen?.marks.find(({ id }) => id === timeline.selectedId),
  )
  if (mark?.kind === 'action') return <ActionDetails {...mark} />
  if (mark?.kind === 'request') return <RequestDetails {...mark} />
  return <p className="muted">Select a marble or a bar. The arrow keys go to the next one.</p>
}

function ActionDetails({ action, from, before, after }: Marble): ReactNode {
  const changes = changesBetween(before, after)
  return (
    <>
      <h3>
        <code>{action.type}</code>
      </h3>
      <p className="muted">{from === 'epic' ? 'Emitted by an epic' : 'Dispatched by the page'}</p>
      <h4>State it changed</h4>
      {changes.length === 0 && <p className="muted">None</p>}
      <ul className="changes">
        {changes.map((change) => (
          <li key={change.path}>
            <b>{change.path}</b> {brief(change.before)} → {brief(change.after)}
          </li>
        ))}
      </ul>
      <Json title="Payload" value={action.payload} />
    </>
  )
}

function RequestDetails({ call, outcome, at, endedAt }: Request): ReactNode {
  return (
    <>
      <h3>
        <code>{call.name}</code>
      </h3>
      <p className="muted">
        {endedAt === undefined
          ? 'Pending'
          : `It was ${outcome} after ${Math.round(endedAt - at)} ms`}
      </p>
      <Json title="Arguments" value={call.args} />
      {outcome === 'answered' && <Json title="Reply" value={call.values[0]?.value} />}
      {outcome === 'failed' && <Json title="Failure" value={toFailure(call.error)} />}
    </>
  )
}

function Json({ title, value }: { title: string; value: unknown }): ReactNode {
  return (
    <>
      <h4>{title}</h4>
      <pre>{JSON.stringify(value, null, 2) ?? 'None'}</pre>
    </>
  )
}

function brief(value: unknown): string {
  if (Array.isArray(value)) return `[${value.length} items]`
  const text = JSON.stringify(value) ?? 'nothing'
  return text.length > MAX_BRIEF_LENGTH ? `${text.slice(0, MAX_BRIEF_LENGTH)}…` : text
}
