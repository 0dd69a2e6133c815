import type { ReactNode } from 'react'
import { formatSeconds } from '../formatSeconds.ts'
import type { Lesson, Reply, Run } from '../run/types.ts'
import { Lane } from './Lane.tsx'
import { placeAt } from './placeAt.ts'
import { RequestLane } from './RequestLane.tsx'

interface Props {
  lesson: Lesson
  title: string
  note?: string
  run: Run
  inputTimes: number[]
  onReply: (label: string, reply: Reply) => void
}

/** One epic's requests and actions, and what they came to for the user. */
export function RunView({ lesson, title, note, run, inputTimes, onReply }: Props): ReactNode {
  const { text, isWrong } = lesson.outcomeOf(run)

  return (
    <section aria-label={title}>
      <header>
        <h2>{title}</h2>
        {note && <p className="muted">{note}</p>}
      </header>
      {run.requests.map((request) => (
        <RequestLane
          key={request.label}
          request={request}
          untilMs={lesson.untilMs}
          guides={inputTimes}
          onReply={(reply) => onReply(request.label, reply)}
        />
      ))}
      {[...timesByAction(lesson, run)].map(([label, times]) => (
        <Lane key={label} label={<code>→ {label}</code>} guides={inputTimes}>
          {times.map((at, index) => (
            <span key={index} className="mark action" style={placeAt(at)} />
          ))}
          <span className="visually-hidden">Emitted at {times.map(formatSeconds).join(', ')}</span>
        </Lane>
      ))}
      {run.end && (
        <Lane
          label={run.end.how === 'threw' ? 'The epic throws' : 'The epic ends'}
          guides={inputTimes}
        >
          <span className="mark end" style={placeAt(run.end.at)} />
          <span className="visually-hidden">At {formatSeconds(run.end.at)}</span>
        </Lane>
      )}
      <p role="status" className={isWrong ? 'outcome wrong' : 'outcome'}>
        <strong>{isWrong ? '✗ Wrong.' : '✓ Right.'}</strong> {text}
      </p>
    </section>
  )
}

function timesByAction(lesson: Lesson, { emitted }: Run): Map<string, number[]> {
  const times = new Map<string, number[]>()
  for (const { at, action } of emitted) {
    const name = action.type.replace(`${lesson.slice.name}/`, '')
    const detail = lesson.describeAction?.(action)
    const label = detail ? `${name}(${detail})` : name
    times.set(label, [...(times.get(label) ?? []), at])
  }
  return times
}
