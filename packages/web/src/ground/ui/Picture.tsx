import type { CSSProperties, ReactNode } from 'react'

declare module 'react' {
  interface CSSProperties {
    '--hue'?: number
  }
}

/** A product's emoji on a tint of its own. */
export function Picture({ emoji }: { emoji: string }): ReactNode {
  const tint: CSSProperties = { '--hue': ((emoji.codePointAt(0) ?? 0) * 47) % 360 }
  return (
    <div className="picture" style={tint} aria-hidden="true">
      {emoji}
    </div>
  )
}
