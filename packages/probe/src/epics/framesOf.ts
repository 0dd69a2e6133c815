export interface Frame {
  /** The function's name, if it has one. */
  name: string | undefined
  /** The file and line. */
  place: string
  isLibrary: boolean
}

const FRAME = /^ +at (?:async )?(?:(.*?) \()?(?:file:\/\/)?(.+:\d+):\d+\)?$/gm
/** The last word of such as `Object.load [as epic]` or `new Client`. */
const NAME = /(?:^|[. ])(?!eval$)([\w$]+)(?: \[as .*])?$/

/** The frames of a stack as V8 prints it, the innermost first, less the platform's own. */
export function framesOf(stack = ''): Frame[] {
  return [...stack.matchAll(FRAME)]
    .filter(([, , place]) => !place!.startsWith('node:'))
    .map(([, callee = '', place]) => ({
      name: NAME.exec(callee)?.[1],
      place: place!,
      isLibrary: place!.includes('node_modules'),
    }))
}
