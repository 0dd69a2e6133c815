import { memo, type ReactNode } from 'react'
import { useDispatch } from 'react-redux'
import { panelSlice } from '../panelSlice.ts'
import { describeMark } from './describeMark.ts'
import { timelineActions } from './timelineActions.ts'
import type { Mark } from './types.ts'

interface Props {
  mark: Mark
  left: number
  top: number
  width?: number
  isSelected: boolean
}

export const MarkView = memo(function MarkView({ mark, isSelected, ...style }: Props): ReactNode {
  const dispatch = useDispatch()

  function onSelect(): void {
    dispatch(timelineActions.selected(mark.id))
    dispatch(panelSlice.actions.paneChosen('details'))
  }

  if (mark.kind !== 'action' && mark.kind !== 'request') {
    const waitedMs = mark.endedAt === undefined ? undefined : Math.round(mark.endedAt - mark.at)
    const title = waitedMs === undefined ? mark.kind : `${mark.kind} ${waitedMs} ms`
    return (
      <span className={`wait ${mark.kind}`} style={style} role="img" title={title}>
        <span>{title}</span>
      </span>
    )
  }

  const { glyph, caption, title } = describeMark(mark)
  const className = mark.kind === 'action' ? `marble ${mark.from}` : `request ${mark.outcome}`
  return (
    <span className={className} style={style} title={title}>
      <input type="radio" name="mark" aria-label={title} checked={isSelected} onChange={onSelect} />
      {caption && (
        <span className="caption" aria-hidden="true">
          {caption}
        </span>
      )}
      <span className="glyph" aria-hidden="true">
        {glyph}
      </span>
    </span>
  )
})
