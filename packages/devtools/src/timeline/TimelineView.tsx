/** @jsxImportSource preact */
import type { VNode } from 'preact'
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks'
import type { Dispatch } from '../panel/types.ts'
import type { Frame } from '../panel/frameOf.ts'
import { chooseLanes, filterMarks } from './chooseLanes.ts'
import { LanesView } from './LanesView.tsx'
import { layOut, MAX_PX_PER_MS } from './layOut.ts'
import { Legend } from './Legend.tsx'
import { neighbourOf } from './neighbourOf.ts'
import type { TimelineState } from './timelineReducer.ts'
import { titleWidthOf } from './titleWidthOf.ts'
import { useViewport } from './useViewport.ts'

/** However narrow the panel, it has room for about this much. */
const MIN_SPAN_MS = 5000
const MAX_FOLLOWED_LANES = 15

interface Props extends TimelineState {
  frame: Frame
  dispatch: Dispatch
}

export function TimelineView({ live, frozen, selectedId, frame, dispatch }: Props): VNode {
  const { isCompact, width: panelWidth } = frame
  const { marks, now, epics, recording } = frozen ?? live
  const [filter, setFilter] = useState('')
  const [showsQuiet, setShowsQuiet] = useState(false)
  const scroller = useRef<HTMLDivElement>(null)
  const movesFocus = useRef(false)

  const titlePx = titleWidthOf([...epics, ...marks.map(({ lane }) => lane)], frame)
  const pxPerMs = Math.min(MAX_PX_PER_MS, (panelWidth - titlePx) / MIN_SPAN_MS)
  const layout = useMemo(
    () => layOut(filterMarks(marks, filter), now, pxPerMs),
    [marks, filter, now, pxPerMs],
  )
  const width = titlePx + layout.width + 32
  const viewport = useViewport(scroller, width, !frozen)
  const selected = layout.boxes.find(({ mark }) => mark.id === selectedId)
  const { all, busy } = chooseLanes(
    layout,
    epics,
    filter,
    Math.min(viewport.left, selected?.left ?? Infinity),
  )
  const lanes = showsQuiet ? all : busy
  const quiet = all.length - busy.length

  useLayoutEffect(() => {
    const button = scroller.current!.querySelector<HTMLElement>('[aria-checked=true]')
    button?.scrollIntoView({ block: 'nearest', inline: 'nearest' })
    if (movesFocus.current) button?.focus()
    movesFocus.current = false
  }, [selectedId])

  // Of a few lanes, the one in which something has just happened is brought into sight.
  const newest = layout.boxes[layout.boxes.length - 1]?.mark
  useLayoutEffect(() => {
    const element = scroller.current!
    if (frozen || lanes.length > MAX_FOLLOWED_LANES || element.matches(':hover')) return
    const lane = [...element.querySelectorAll<HTMLElement>('.lane')].find(
      (drawn) => drawn.getAttribute('aria-label') === newest?.lane,
    )
    if (!lane) return
    const lowest = lane.offsetTop + lane.offsetHeight - element.clientHeight
    element.scrollTop = Math.min(lane.offsetTop, Math.max(lowest, element.scrollTop))
  }, [newest?.id])

  function onSelect(id: number, isByPointer: boolean): void {
    dispatch({ type: 'selected', id })
    // On a phone the details take the timeline's place, and with it the focus.
    if (isByPointer || !isCompact) dispatch({ type: 'paneChosen', pane: 'details' })
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (!/^(Arrow|Home|End)/.test(event.key)) return
    event.preventDefault()
    const next = neighbourOf(selected, event.key, all)
    if (!next || next === selected) return
    movesFocus.current = true
    onSelect(next.mark.id, false)
  }

  return (
    <div class="timeline" style={{ '--title-width': `${titlePx}px` }}>
      <div
        class="scroller"
        ref={scroller}
        role="radiogroup"
        aria-label="Timeline"
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        <LanesView
          layout={layout}
          width={width}
          lanes={lanes}
          viewport={viewport}
          selected={selected}
          onSelect={onSelect}
        />
      </div>
      {lanes.length === 0 && <p class="empty muted">{whyEmpty(recording, filter)}</p>}
      <div class="timeline-bar">
        <input
          type="search"
          aria-label="Filter by epic or action"
          placeholder="Epic or action"
          value={filter}
          onInput={({ currentTarget }) => setFilter(currentTarget.value)}
        />
        <button aria-pressed={showsQuiet} onClick={() => setShowsQuiet(!showsQuiet)}>
          {quiet} quiet {quiet === 1 ? 'lane' : 'lanes'}
        </button>
        {!isCompact && <Legend />}
      </div>
    </div>
  )
}

function whyEmpty(recording: string, filter: string): string {
  if (recording === 'none') return 'No epic is watched. Run devtools.watch(rootEpic) in its place.'
  return filter.trim()
    ? 'No epic or action has that name.'
    : 'Use the page, and its actions appear here.'
}
