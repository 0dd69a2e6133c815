import { isInLibrary } from './isInLibrary.ts'
import { toFilePath } from './toFilePath.ts'

export interface Frame {
  /** The function, or '' if it has no name. */
  name: string
  file: string
  /** The file and line. */
  place: string
  isLibrary: boolean
}

/** Names and paths may both hold " (", so a path is known by its start: a root, a drive or a scheme. */
const NAMED_ABSOLUTE = /^(.*?) \(((?:[\\/]|[a-z][\w+.-]*:).*?):(\d+):\d+\)(?:$|, )/i
const NAMED_RELATIVE = /^(.*?) \((.+):(\d+):\d+\)$/
const UNNAMED = /^()(.+):(\d+):\d+$/

/**
 * The frames of a stack as V8 prints it, the innermost first, less the platform's own. Code from
 * `eval` has no file, and is put down to the line that evaluated it.
 */
export function framesOf(stack = ''): Frame[] {
  return [...stack.matchAll(/^ +at (?:async )?(.+)$/gm)].flatMap(([, text = '']) => {
    const [, name = '', script, line] =
      UNNAMED.exec(text) ?? NAMED_ABSOLUTE.exec(text) ?? NAMED_RELATIVE.exec(text) ?? []
    if (!script || script.startsWith('node:')) return []
    const file = toFilePath(script)
    return { name, file, place: `${file}:${line}`, isLibrary: isInLibrary(file) }
  })
}
