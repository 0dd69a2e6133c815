import type { Preferences } from '../lab/preferences.ts'

/** Where the panel is, and how large, in pixels. */
export interface Frame {
  dock: Preferences['dock']
  /** Its height at the bottom, or its width at the side. */
  size: number
  width: number
  min: number
  max: number
  /** On a phone it stays at the bottom, and shows one part at a time. */
  isCompact: boolean
}

const PHONE_PX = 700

export function frameOf(preferences: Preferences, view: { width: number; height: number }): Frame {
  const isCompact = view.width < PHONE_PX
  const dock = isCompact ? 'bottom' : preferences.dock
  const [wanted, min, max] =
    dock === 'right'
      ? [preferences.width ?? 440, 340, view.width - 200]
      : [preferences.height ?? Math.min(view.height / 3, 360), 120, view.height - 80]
  const size = Math.round(Math.max(min, Math.min(wanted, max)))
  return { dock, size, width: dock === 'right' ? size : view.width, min, max, isCompact }
}
