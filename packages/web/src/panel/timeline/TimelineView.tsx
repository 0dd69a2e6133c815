import './timeline.css'
import { useLayoutEffect, useRef, type ReactNode } from 'react'
import { useSelector } from 'react-redux'
import type { PanelState } from '../createPanelStore.ts'
import { lanes } from './lanes.ts'
import { layOutLane, toPx } from './layOutLane.ts'
import { Legend } from './Legend.tsx'
import { MarkView } from './MarkView.tsx'

const ROW_PX = 22

export function TimelineView(): ReactNode {
  const { marks, cuts, now } = useSelector(
    ({ timeline }: PanelState) => timeline.frozen ?? timeline.live,
  )
  const selectedId = useSelector(({ timeline }: PanelState) => timeline.selectedId)
  const scroller = useRef<HTMLDivElement>(null)
  const origin = marks[0]?.at ?? now

  useLayoutEffect(() => {
    scroller.current?.scrollTo({ left: scroller.current.scrollWidth })
  }, [now])

  return (
    <div className="timeline">
      {/* The marks are radio buttons: one stop for Tab, and the arrow keys go from one to the next. */}
      <div className="scroller" ref={scroller} role="radiogroup" aria-label="Timeline" tabIndex={0}>
        {lanes.map(({ title, features }) => {
          const own = marks.filter(({ feature }) => features.includes(feature))
          const boxes = layOutLane(own, origin, now)
          const rows = 1 + Math.max(0, ...boxes.map(({ row }) => row))
          return (
            <div key={title} className="lane" role="group" aria-label={title}>
              <span className="lane-title" aria-hidden="true">
                {title}
              </span>
              <div className="track" style={{ width: toPx(now - origin), height: rows * ROW_PX }}>
                {cuts.map((at) => (
                  <span key={at} className="cut" style={{ left: toPx(at - origin) }} />
                ))}
                {boxes.map(({ mark, left, width, row }) => (
                  <MarkView
                    key={mark.id}
                    mark={mark}
                    left={left}
                    top={row * ROW_PX}
                    width={width}
                    isSelected={mark.id === selectedId}
                  />
                ))}
              </div>
            </div>
          )
        })}
      </div>
      <Legend />
    </div>
  )
}
