import type { ReactNode } from 'react'

const ENTRIES = [
  { className: 'marble input', label: 'input' },
  { className: 'marble epic', label: 'from an epic' },
  { className: 'wait debounce', label: 'debounce' },
  { className: 'wait backoff', label: 'backoff' },
  { className: 'request answered', glyph: '✓', label: 'answered' },
  { className: 'request failed', glyph: '!', label: 'failed' },
  { className: 'request cancelled', glyph: '✕', label: 'cancelled' },
  { className: 'cut', label: 'silence left out' },
]

export function Legend(): ReactNode {
  return (
    <ul className="legend" aria-label="Legend">
      {ENTRIES.map(({ className, glyph, label }) => (
        <li key={label}>
          <span className={className} aria-hidden="true">
            <span className="glyph">{glyph}</span>
          </span>
          {label}
        </li>
      ))}
      <li>1 column = 1 s</li>
    </ul>
  )
}
