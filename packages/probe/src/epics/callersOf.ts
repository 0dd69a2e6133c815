import { isInLibrary } from './isInLibrary.ts'

/** One frame of a stack. */
export interface Caller {
  /** The function's name. A stack's text has it too, but a source map may have changed it there. */
  name?: string
  isLibrary?: boolean
  /** Where the calling function begins, and where in it the call is. */
  body: string
  call: string
  /** Whether it is `combineEpics`, starting its epics. */
  isCombining: boolean
  /** Whether it has that function's own name. `isCombining` is true of all redux-observable's code, its middleware too. */
  isMerger?: boolean
}

/** Who is calling that function just now, the nearest first. It is far cheaper than a stack's text. */
export function callersOf(callee: () => unknown, maxFrames = Error.stackTraceLimit): Caller[] {
  const { stackTraceLimit } = Error
  const usual: unknown = Reflect.get(Error, 'prepareStackTrace')
  Error.prepareStackTrace = (_error, sites) => sites
  Error.stackTraceLimit = maxFrames
  const stack = stackAt(callee)
  Error.stackTraceLimit = stackTraceLimit
  Reflect.set(Error, 'prepareStackTrace', usual)
  if (!Array.isArray(stack))
    return [{ body: String(stack), call: String(stack), isCombining: false }]

  // redux-observable 1 calls `pipe` from its own `action$.ofType`.
  const sites = stack as NodeJS.CallSite[]
  const first = Math.max(
    0,
    sites.findIndex((site) => !isReduxObservable(site)),
  )
  return sites.slice(first).map((site) => ({
    name: /(?:^|\.)([\w$]+)$/.exec(site.getFunctionName() ?? '')?.[1],
    isLibrary: isInLibrary(site.getFileName() ?? ''),
    body: [
      site.getFileName(),
      site.getEnclosingLineNumber(),
      site.getEnclosingColumnNumber(),
    ].join(),
    call: [site.getFileName(), site.getPosition()].join(),
    isCombining: isReduxObservable(site) || isMerger(site),
    isMerger: isMerger(site),
  }))
}

/** Whether `combineEpics` has called the nearest caller, or a function that only wraps it. */
export function isStartingEpic(callers: Caller[]): boolean {
  return callers.slice(1, 3).some(({ isCombining }) => isCombining)
}

export function stackAt(callee: () => unknown): unknown {
  const holder = new Error()
  Error.captureStackTrace?.(holder, callee)
  return holder.stack
}

function isMerger(site: NodeJS.CallSite): boolean {
  return /^(merger|combineEpics\()/.test(site.getFunctionName() ?? '')
}

function isReduxObservable(site: NodeJS.CallSite): boolean {
  return isInLibrary(site.getFileName() ?? '', 'redux-observable')
}
