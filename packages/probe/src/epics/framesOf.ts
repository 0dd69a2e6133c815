export interface Frame {
  /** The file and line. */
  place: string
  isLibrary: boolean
}

const FRAME = /^ +at (?:async )?(?:.*? \()?(?:file:\/\/)?(.+:\d+):\d+\)?$/gm

/** The frames of a stack as V8 prints it, the innermost first, less the platform's own. */
export function framesOf(stack = ''): Frame[] {
  return [...stack.matchAll(FRAME)]
    .filter(([, place]) => !place!.startsWith('node:'))
    .map(([, place]) => ({
      place: place!,
      isLibrary: place!.includes('node_modules'),
    }))
}
