/** @jsxImportSource preact */
import type { VNode } from 'preact'
import type { Box, Lane, Layout } from './layOut.ts'
import { MarkView, ROW_PX } from './MarkView.tsx'
import type { Viewport } from './useViewport.ts'

/** Up to this many marks are all drawn, for a screen reader to find. Of more, only those in sight. */
const FEW_MARKS = 150
const MARGIN_PX = 200
const LANE_PADDING_PX = 5

interface Props {
  layout: Layout
  lanes: Lane[]
  viewport: Viewport
  selected: Box | undefined
  onSelect: (id: number, isByPointer: boolean) => void
}

export function LanesView({ layout, lanes, viewport, selected, onSelect }: Props): VNode {
  const isFew = layout.boxes.length <= FEW_MARKS
  const isInSight = (start: number, length: number, from: number, extent: number): boolean =>
    start + length > from - MARGIN_PX && start < from + extent + MARGIN_PX
  const isAcross = (left: number, width = 0): boolean =>
    isInSight(left, width, viewport.left, viewport.width)
  const rule = (kind: string) => (left: number) => (
    <span key={kind + left} class={kind} style={{ left: `${left}px` }} />
  )
  let bottom = 0

  return (
    <div class="lanes" style={{ '--track-width': `${layout.width}px` }}>
      <div class="rules">
        {layout.seconds.filter((left) => isAcross(left)).map(rule('second'))}
        {layout.cuts.filter((left) => isAcross(left)).map(rule('cut'))}
      </div>
      {lanes.map(({ name, boxes, rows }) => {
        const height = rows * ROW_PX + LANE_PADDING_PX
        const isDown = isInSight(bottom, height, viewport.top, viewport.height)
        bottom += height
        const drawn = boxes.filter(
          (box) => isFew || box === selected || (isDown && isAcross(box.left, box.width)),
        )
        return (
          <div
            key={name}
            class="lane"
            style={{ height: `${height}px` }}
            role="group"
            aria-label={name}
          >
            <span class="lane-title" title={name} aria-hidden="true">
              {name}
            </span>
            <div class="track">
              {drawn.map((box) => (
                <MarkView
                  key={box.mark.id}
                  box={box}
                  isSelected={box === selected}
                  onSelect={onSelect}
                />
              ))}
            </div>
          </div>
        )
      })}
    </div>
  )
}
