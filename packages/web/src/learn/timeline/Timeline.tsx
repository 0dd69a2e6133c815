import './timeline.css'
import type { CSSProperties, ReactNode } from 'react'
import { formatSeconds } from '../formatSeconds.ts'
import type { Lesson, Reply, Run, Scenario } from '../run/types.ts'
import { Handle } from './Handle.tsx'
import { Lane } from './Lane.tsx'
import { placeAt } from './placeAt.ts'
import { RunView } from './RunView.tsx'

interface Props {
  lesson: Lesson
  scenario: Scenario
  runs: { recipe: Run; twin: Run }
  onEdit: (scenario: Scenario) => void
}

/** The inputs, and under them what the recipe and its twin made of them, on one axis of time. */
export function Timeline({ lesson, scenario, runs, onEdit }: Props): ReactNode {
  const { inputTimes, replies } = scenario
  const { untilMs } = lesson
  const tickMs = untilMs > 6000 ? 2000 : 1000
  const ticks = Array.from({ length: Math.floor(untilMs / tickMs) + 1 }, (_, nth) => nth * tickMs)

  const moveInput = (index: number, at: number): void =>
    onEdit({ replies, inputTimes: inputTimes.with(index, at) })
  const setReply = (label: string, reply: Reply): void =>
    onEdit({ inputTimes, replies: new Map(replies).set(label, reply) })
  const shared = { lesson, inputTimes, onReply: setReply }

  return (
    <div className="marbles" style={{ '--until': untilMs } as CSSProperties}>
      <section aria-label="Inputs">
        <p className="muted">
          Drag an input or a reply, or use the arrow keys on one: both epics get the same. A bar is
          a request, ✕ is where it was cancelled, and a small dot is an action that the epic emits.
        </p>
        <div className="lane axis" aria-hidden="true">
          <div className="track">
            {ticks.map((at) => (
              <span key={at} style={placeAt(at)}>
                {formatSeconds(at)}
              </span>
            ))}
          </div>
        </div>
        {lesson.inputs.map(({ label }, index) => (
          <Lane key={label} label={label} guides={inputTimes}>
            <Handle
              className="input"
              label={label}
              at={inputTimes[index]!}
              untilMs={untilMs}
              onMove={(at) => moveInput(index, at)}
            />
          </Lane>
        ))}
      </section>
      <RunView {...shared} title="The recipe" run={runs.recipe} />
      <RunView {...shared} title="Its broken twin" note={lesson.slip} run={runs.twin} />
    </div>
  )
}
