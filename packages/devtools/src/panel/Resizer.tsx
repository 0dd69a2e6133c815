/** @jsxImportSource preact */
import type { TargetedPointerEvent, VNode } from 'preact'
import type { Dispatch } from './types.ts'
import type { Frame } from './frameOf.ts'

const STEP_PX = 24

export function Resizer({ frame, dispatch }: { frame: Frame; dispatch: Dispatch }): VNode {
  const { dock, size, min, max } = frame

  function resize(wanted: number): void {
    const px = Math.round(Math.max(min, Math.min(wanted, max)))
    dispatch({ type: 'preferred', changes: dock === 'right' ? { width: px } : { height: px } })
  }

  function onPointerDown(event: TargetedPointerEvent<HTMLElement>): void {
    event.preventDefault()
    event.currentTarget.setPointerCapture(event.pointerId)
  }

  function onPointerMove(event: TargetedPointerEvent<HTMLElement>): void {
    if (!event.currentTarget.hasPointerCapture(event.pointerId)) return
    const { right, bottom } = event.currentTarget.closest('aside')!.getBoundingClientRect()
    resize(dock === 'right' ? right - event.clientX : bottom - event.clientY)
  }

  function onKeyDown(event: KeyboardEvent): void {
    const [larger, smaller] = [size + STEP_PX, size - STEP_PX]
    const sizes = { ArrowUp: larger, ArrowLeft: larger, ArrowDown: smaller, ArrowRight: smaller }
    const wanted = ({ ...sizes, Home: min, End: max } as Record<string, number>)[event.key]
    if (wanted === undefined) return
    event.preventDefault()
    resize(wanted)
  }

  return (
    <div
      class="resizer"
      role="separator"
      tabIndex={0}
      aria-label="Size of the panel"
      aria-orientation={dock === 'right' ? 'vertical' : 'horizontal'}
      aria-valuenow={size}
      aria-valuemin={min}
      aria-valuemax={max}
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onKeyDown={onKeyDown}
    />
  )
}
