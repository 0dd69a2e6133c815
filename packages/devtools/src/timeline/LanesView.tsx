/** @jsxImportSource preact */
import type { VNode } from 'preact'
import type { Box, Lane, Layout } from './layOut.ts'
import { MarkView, ROW_PX } from './MarkView.tsx'
import type { Viewport } from './useViewport.ts'

/** Up to this many marks and lanes are all drawn, for a screen reader to find. Of more, only those in sight. */
const FEW_MARKS = 150
const FEW_LANES = 30
const MARGIN_PX = 200
const LANE_PADDING_PX = 5

interface Props {
  layout: Layout
  width: number
  lanes: Lane[]
  viewport: Viewport
  selected: Box | undefined
  onSelect: (id: number, isByPointer: boolean) => void
}

export function LanesView({ layout, width, lanes, viewport, selected, onSelect }: Props): VNode {
  const isFew = layout.boxes.length <= FEW_MARKS
  const isInSight = (start: number, length: number, from: number, extent: number): boolean =>
    start + length > from - MARGIN_PX && start < from + extent + MARGIN_PX
  const isAcross = (left: number, width = 0): boolean =>
    isInSight(left, width, viewport.left, viewport.width)
  const rule = (kind: string) => (left: number, index: number) => (
    <span key={index} class={kind} style={{ left: `${left}px` }} />
  )

  let height = 0
  const placed = lanes.map((lane) => {
    const top = height
    height += lane.rows * ROW_PX + LANE_PADDING_PX
    return { ...lane, top, height: height - top }
  })
  const drawn = placed.filter(
    (lane) =>
      lanes.length <= FEW_LANES ||
      lane.name === selected?.mark.lane ||
      isInSight(lane.top, lane.height, viewport.top, viewport.height),
  )

  return (
    <div class="lanes" style={{ width: `${width}px`, height: `${height}px` }}>
      <div class="rules">
        {layout.seconds.filter((left) => isAcross(left)).map(rule('second'))}
        {layout.cuts.filter((left) => isAcross(left)).map(rule('cut'))}
      </div>
      {drawn.map(({ name, boxes, top, height }) => (
        <div
          key={name}
          class="lane"
          style={{ top: `${top}px`, height: `${height}px` }}
          role="group"
          aria-label={name}
        >
          <span class="lane-title" title={name} aria-hidden="true">
            <span class="lane-group">{name.slice(0, name.lastIndexOf('/') + 1)}</span>
            <span>{name.slice(name.lastIndexOf('/') + 1)}</span>
          </span>
          <div class="track">
            {boxes
              .filter((box) => isFew || box === selected || isAcross(box.left, box.width))
              .map((box) => (
                <MarkView
                  key={box.mark.id}
                  box={box}
                  isSelected={box === selected}
                  onSelect={onSelect}
                />
              ))}
          </div>
        </div>
      ))}
    </div>
  )
}
