/** @jsxImportSource preact */
import type { VNode } from 'preact'
import { looks } from './looks.ts'

export function Legend(): VNode {
  return (
    <ul class="legend" aria-label="Legend">
      {Object.entries(looks).map(([look, { shape, glyph, meaning }]) => (
        <li key={look}>
          <span class={`${shape} ${look}`} aria-hidden="true">
            <span class="glyph">{glyph}</span>
          </span>
          {meaning}
        </li>
      ))}
      <li>
        <span class="second" aria-hidden="true" />
        each second
      </li>
      <li>
        <span class="cut" aria-hidden="true" />
        time left out
      </li>
    </ul>
  )
}
