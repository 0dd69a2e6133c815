/** What the panel remembers from one visit to the next. */
export interface Preferences {
  dock: 'bottom' | 'right'
  /** Pixels, once the panel has been resized. */
  height?: number
  width?: number
  runner: 'vitest' | 'jest'
  language?: 'ts' | 'js'
  imports: string
}

const KEY = 'epickit-devtools'

const DEFAULT_IMPORTS = 'import { epic, reducer } from "./store"'

export function loadPreferences(): Preferences {
  const { dock, height, width, runner, language, imports } = read()
  const size = (value: unknown) => (typeof value === 'number' && value > 0 ? value : undefined)
  return {
    dock: dock === 'right' ? dock : 'bottom',
    height: size(height),
    width: size(width),
    runner: runner === 'jest' ? runner : 'vitest',
    language: language === 'ts' || language === 'js' ? language : undefined,
    imports: typeof imports === 'string' ? imports : DEFAULT_IMPORTS,
  }
}

export function savePreferences(preferences: Preferences): void {
  try {
    localStorage.setItem(KEY, JSON.stringify(preferences))
  } catch {
    // Storage is full or forbidden. The choice still holds until the panel closes.
  }
}

function read(): Record<string, unknown> {
  try {
    return Object(JSON.parse(localStorage.getItem(KEY) ?? '{}')) as Record<string, unknown>
  } catch {
    return {}
  }
}
