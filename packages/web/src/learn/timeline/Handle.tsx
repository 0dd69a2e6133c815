import type { ReactNode } from 'react'
import { formatSeconds } from '../formatSeconds.ts'
import { STEP_MS } from '../run/scenarioUrl.ts'

interface Props {
  className: string
  label: string
  at: number
  untilMs: number
  onMove: (at: number) => void
}

/** A marble to drag. It is a slider's thumb, so the browser sees to touch, keys and screen readers. */
export function Handle({ className, label, at, untilMs, onMove }: Props): ReactNode {
  return (
    <input
      type="range"
      className={`handle ${className}`}
      aria-label={label}
      aria-valuetext={`at ${formatSeconds(at)}`}
      max={untilMs}
      step={STEP_MS}
      value={Math.min(at, untilMs)}
      onChange={(event) => onMove(event.target.valueAsNumber)}
    />
  )
}
