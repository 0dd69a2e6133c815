import './room.css'
import type { Room } from '@epickit/devtools'

/** Tells the style sheets where the panel is, so that it covers nothing. */
export function makeRoom({ bottom, right }: Room): void {
  const { style, dataset } = document.documentElement
  style.setProperty('--panel-height', `${bottom}px`)
  style.setProperty('--panel-width', `${right}px`)
  dataset.panel = bottom ? 'bottom' : right ? 'right' : 'closed'
}
