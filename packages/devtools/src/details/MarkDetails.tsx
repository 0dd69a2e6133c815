/** @jsxImportSource preact */
import type { ActionEvent, FaultEvent, Origin, RequestEvent } from '@epickit/probe/epics/events.ts'
import { parseJson } from '@epickit/probe/values/parseJson.ts'
import { formatPath } from '@epickit/probe/values/paths.ts'
import type { VNode } from 'preact'
import { useMemo } from 'preact/hooks'
import type { Dispatch } from '../panel/types.ts'
import { describeRequest } from '../timeline/describeMark.ts'
import type { TimelineState } from '../timeline/timelineReducer.ts'
import { typeOf } from '../timeline/typeOf.ts'
import type { Mark } from '../timeline/types.ts'
import { changesBetween, MAX_CHANGES } from './changesBetween.ts'
import { summaryOf } from './summaryOf.ts'
import { shorten, preview, excerpt } from '@epickit/probe/values/toSource.ts'

interface Props extends TimelineState {
  dispatch: Dispatch
}

/** Names a mark, as a link to it if it is still on the timeline. */
type Refer = (text: string, isIt: (mark: Mark) => boolean) => VNode

export function MarkDetails({ frozen, selectedId, dispatch }: Props): VNode {
  // The live timeline goes on behind the pause, and these texts are costly to make again.
  return useMemo(() => {
    const marks = frozen?.marks ?? []
    const mark = marks.find(({ id }) => id === selectedId)
    if (!mark)
      return <p class="muted">Select a marble or a bar. The arrow keys go to the next one.</p>

    const refer: Refer = (text, isIt) => {
      const id = marks.filter((other) => other.id < mark.id && isIt(other)).pop()?.id
      if (id === undefined) return <code>{text}</code>
      return (
        <button class="link" onClick={() => dispatch({ type: 'selected', id })}>
          <code>{text}</code>
        </button>
      )
    }
    const { event } = mark
    if (event.kind === 'action') return <ActionDetails event={event} refer={refer} />
    if (event.kind === 'request') return <RequestDetails mark={mark} event={event} refer={refer} />
    return <FaultDetails mark={mark} event={event as FaultEvent} refer={refer} />
  }, [frozen, selectedId, dispatch])
}

function ActionDetails({ event, refer }: { event: ActionEvent; refer: Refer }): VNode {
  const { action, from, epic, request, before, after } = event
  const changes = changesBetween(before, after)
  const source = from === 'input' ? 'Dispatched by the page' : `Emitted by ${epic ?? 'an epic'}`
  return (
    <>
      <Heading title={typeOf(action)} note={source} />
      <Heard {...event} refer={refer} />
      {request && (
        <div>
          <span class="muted">From the request </span>
          {refer(describeRequest(request).title, (mark) => mark.event === request)}
        </div>
      )}
      <h4>State it changed</h4>
      {changes.length === 0 && <p class="muted">None</p>}
      {changes.map(({ path, expected, actual }, index) => (
        <pre key={index}>
          <b>{shorten(formatPath(path) || 'state', 200)}</b> {preview(expected)} → {preview(actual)}
        </pre>
      ))}
      {changes.length === MAX_CHANGES && <p class="muted">These are the first {MAX_CHANGES}.</p>}
      <Text title="Action" value={action} />
    </>
  )
}

function RequestDetails(props: { mark: Mark; event: RequestEvent; refer: Refer }): VNode {
  const { mark, event, refer } = props
  const { http, look, at, endedAt = Infinity } = mark
  const { call } = event
  const ending = look === 'failed' ? 'It failed' : `It was ${look}`
  const note = look === 'pending' ? 'Pending' : `${ending} after ${Math.round(endedAt - at)} ms`
  return (
    <>
      <Heading title={call?.name ?? mark.caption} note={note} />
      <Heard {...event} refer={refer} />
      {http && (
        <pre>
          {http.method} {shorten(http.url, 2000)} {http.response && `→ ${http.response.status}`}
        </pre>
      )}
      {call && <Text title="Arguments" value={call.args} />}
      {call && look === 'answered' && <Text title="Reply" value={call.values[0]?.value} />}
      {call && look === 'failed' && <Text title="Failure" value={call.error} />}
      {!call && http?.body && <Text title="Body" value={parseJson(http.body) ?? http.body} />}
      {!call && http?.response?.body && (
        <Text title="Reply" value={parseJson(http.response.body) ?? http.response.body} />
      )}
    </>
  )
}

function FaultDetails({
  mark,
  event,
  refer,
}: {
  mark: Mark
  event: FaultEvent
  refer: Refer
}): VNode {
  const { kind, epic, error } = event
  const notes = {
    error: 'The other epics go on.',
    restart: 'What it had under way is lost.',
    stop: epic ? 'It failed too often to be restarted.' : 'No epic runs any more.',
  }
  return (
    <>
      <Heading title={mark.title} note={notes[kind]} />
      <Heard {...event} refer={refer} />
      {error !== undefined && <Text title="Error" value={error} />}
      {error instanceof Error && <pre>{shorten(String(error.stack), 4000)}</pre>}
    </>
  )
}

function Heading({ title, note }: { title: string; note: string }): VNode {
  return (
    <>
      <h3>
        <code>{title}</code>
      </h3>
      <div class="muted">{note}</div>
    </>
  )
}

function Heard({ heard, refer }: Origin & { refer: Refer }): VNode | null {
  if (!heard) return null
  return (
    <div>
      <span class="muted">Last heard </span>
      {refer(summaryOf(heard), ({ event }) => event.kind === 'action' && event.action === heard)}
    </div>
  )
}

function Text({ title, value }: { title: string; value: unknown }): VNode {
  return (
    <>
      <h4>{title}</h4>
      <pre>{excerpt(value)}</pre>
    </>
  )
}
