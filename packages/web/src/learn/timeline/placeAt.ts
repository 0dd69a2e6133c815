import type { CSSProperties } from 'react'

/** The style that puts a mark at a time on its track, or a bar from then `until` another. */
export function placeAt(at: number, until = at): CSSProperties {
  return { '--from': at, '--to': until } as CSSProperties
}
