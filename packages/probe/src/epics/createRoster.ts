import { framesOf } from './framesOf.ts'

/** One epic of a root, under any combinator. */
export interface KnownEpic {
  /** Its name in the root, or else its function's, or else `epic#3` for the third. */
  name: string
  /** The file and line of its first `action$.pipe(…)`. */
  where: string | undefined
  /** Whether it listens to `action$`, and not only to `state$`. */
  hearsActions: boolean
}

export interface Roster {
  epics: KnownEpic[]
  /**
   * The epic that is calling `pipe` just now. A root starts in the same way each time, so the stack
   * is read only once for each `turn`, which counts the pipes of a start.
   */
  epicCalling: (pipe: () => unknown, turn: number | undefined, nameInRoot?: string) => KnownEpic
  /** Whether the `nth` call of `pipe` in a chain that the epic began is still in its own function. */
  isCalling: (epic: KnownEpic, pipe: () => unknown, nth: number) => boolean
}

interface Caller {
  /** Where the calling function begins, and where in it the call is. */
  body: string
  call: string
}

/** `combineEpics` gives every epic the same arguments, so only the stack tells them apart. */
export function createRoster(): Roster {
  const epics: KnownEpic[] = []
  const known = new Map<number | string, KnownEpic>()
  const chains = new Map<KnownEpic, { body: string; isOwn: boolean[] }>()
  let last: { epic: KnownEpic; body: string; calls: string[]; nameInRoot?: string } | undefined

  const epicCalling: Roster['epicCalling'] = (pipe, turn, nameInRoot) => {
    if (known.has(turn!)) return known.get(turn!)!
    const { body, call } = callerOf(pipe)
    const key = turn ?? `${nameInRoot} ${call}`
    if (known.has(key)) return known.get(key)!

    // One function makes the same call again only as another epic, from the same factory.
    const isSameEpic =
      last?.body === body && last.nameInRoot === nameInRoot && !last.calls.includes(call)
    if (!last || !isSameEpic) {
      const frames = framesOf(stackAt(pipe) as string)
      const frame = frames.find(({ isLibrary }) => !isLibrary) ?? frames[0]
      const name = nameInRoot ?? frame?.name ?? `epic#${epics.length + 1}`
      last = {
        epic: { name, where: frame?.place, hearsActions: false },
        body,
        calls: [],
        nameInRoot,
      }
      epics.push(last.epic)
      chains.set(last.epic, { body, isOwn: [] })
    }
    last.calls.push(call)
    known.set(key, last.epic)
    return last.epic
  }

  const isCalling: Roster['isCalling'] = (epic, pipe, nth) => {
    const { body, isOwn } = chains.get(epic)!
    return (isOwn[nth] ??= callerOf(pipe).body === body)
  }

  return { epics, epicCalling, isCalling }
}

function callerOf(pipe: () => unknown): Caller {
  const usual: unknown = Reflect.get(Error, 'prepareStackTrace')
  Error.prepareStackTrace = (_error, sites) => sites
  const stack = stackAt(pipe)
  Reflect.set(Error, 'prepareStackTrace', usual)
  if (!Array.isArray(stack)) return { body: String(stack), call: String(stack) }

  // redux-observable 1 calls `pipe` from its own `action$.ofType`.
  const sites = stack as NodeJS.CallSite[]
  const site =
    sites.find((it) => !/node_modules.redux-observable/.test(it.getFileName() ?? '')) ?? sites[0]
  return {
    body: [
      site?.getFileName(),
      site?.getEnclosingLineNumber(),
      site?.getEnclosingColumnNumber(),
    ].join(),
    call: [site?.getFileName(), site?.getPosition()].join(),
  }
}

function stackAt(pipe: () => unknown): unknown {
  const holder = new Error()
  Error.captureStackTrace?.(holder, pipe)
  return holder.stack
}
