/** @jsxImportSource preact */
import type { VNode } from 'preact'
import { MARBLE_PX, type Box } from './layOut.ts'
import { looks } from './looks.ts'

export const ROW_PX = 21

/** Less room than this shows too little of a caption to read. */
const MIN_CAPTION_PX = 36
const MAX_CAPTION_PX = 200
const LETTER_PX = 6.5

interface Props {
  box: Box
  isSelected: boolean
  onSelect: (id: number, isByPointer: boolean) => void
}

export function MarkView({ box, isSelected, onSelect }: Props): VNode {
  const { mark, left, width, row, room } = box
  const { shape, glyph } = looks[mark.look]
  const style = { left: `${left}px`, top: `${row * ROW_PX}px`, width: `${width}px` }
  const [insidePx, besidePx] = [width - MARBLE_PX, Math.min(room - 8, MAX_CAPTION_PX)]
  const isBeside = shape !== 'stripes' && insidePx < Math.min(besidePx, 2 * MIN_CAPTION_PX)
  const captionPx = isBeside ? besidePx : insidePx
  // Half of a duration would mislead.
  const neededPx = shape === 'stripes' ? mark.caption.length * LETTER_PX : MIN_CAPTION_PX
  const caption = captionPx >= neededPx && (
    <span
      class={isBeside ? 'caption beside' : 'caption'}
      style={{ maxWidth: `${captionPx}px` }}
      aria-hidden="true"
    >
      {mark.caption}
    </span>
  )

  if (shape === 'stripes') {
    return (
      <span class={`stripes ${mark.look}`} style={style} role="img" title={mark.title}>
        {caption}
      </span>
    )
  }
  return (
    <button
      class={`${shape} ${mark.look}`}
      style={style}
      title={mark.title}
      role="radio"
      aria-label={mark.title}
      aria-checked={isSelected}
      tabIndex={isSelected ? 0 : -1}
      onClick={({ detail }) => onSelect(mark.id, detail > 0)}
    >
      {caption}
      <span class="glyph" aria-hidden="true">
        {glyph}
      </span>
    </button>
  )
}
