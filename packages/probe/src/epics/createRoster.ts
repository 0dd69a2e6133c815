import { callersOf, isStartingEpic, stackAt, type Caller } from './callersOf.ts'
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

type ChainCaller = 'itself' | 'anotherEpic' | 'root'

/** One moment at which a root starts epics. */
export interface Start {
  /** A root's first start goes the same way each time, so its stacks are read only once. */
  isFirst: boolean
  /** Counts from 0 for each place. */
  turnAt: (place: string) => number
}

export function createStart(isFirst: boolean): Start {
  const turns = new Map<string, number>()
  return { isFirst, turnAt: (place) => turns.set(place, (turns.get(place) ?? -1) + 1).get(place)! }
}

export interface Roster {
  epics: KnownEpic[]
  /** The epic that is calling `pipe` just now. */
  epicCalling: (pipe: () => unknown, start: Start, nameInRoot?: string) => KnownEpic
  /** Who is calling `pipe` on a stream that the epic made. A helper counts as the epic itself. */
  whoIsCalling: (epic: KnownEpic, pipe: () => unknown) => ChainCaller
}

/** `combineEpics` gives every epic the same arguments, so only the stack tells them apart. */
export function createRoster(): Roster {
  const epics: KnownEpic[] = []
  const known = new Map<number | string, KnownEpic>()
  const bodies = new Map<KnownEpic, string>()
  let last: { epic: KnownEpic; body: string; calls: string[]; nameInRoot?: string } | undefined

  const epicCalling: Roster['epicCalling'] = (pipe, start, nameInRoot) => {
    const turn = start.isFirst ? start.turnAt('') : undefined
    if (known.has(turn!)) return known.get(turn!)!
    const all = callersOf(pipe)
    const skipped = isInHelper(all) ? 1 : 0
    const callers = all.slice(skipped)
    const { body = '', call: own = '' } = callers[0] ?? {}
    const call = skipped ? `${own} ${all[0]!.call}` : own
    const place = `${nameInRoot} ${call}`
    const key = turn ?? (isStartingEpic(callers) ? `${place} ${start.turnAt(place)}` : place)
    if (known.has(key)) return known.get(key)!

    // One function makes the same call again only as another epic, from the same factory.
    const isSameEpic =
      last?.body === body && last.nameInRoot === nameInRoot && !last.calls.includes(call)
    if (!last || !isSameEpic) {
      const frame = nearestOfApp(framesOf(stackAt(pipe) as string).slice(skipped))
      const name = nameInRoot ?? nearestOfApp(callers)?.name ?? `epic#${epics.length + 1}`
      last = {
        epic: { name, where: frame?.place, hearsActions: false },
        body,
        calls: [],
        nameInRoot,
      }
      epics.push(last.epic)
      bodies.set(last.epic, body)
    }
    last.calls.push(call)
    known.set(key, last.epic)
    return last.epic
  }

  const whoIsCalling: Roster['whoIsCalling'] = (epic, pipe) => {
    const callers = callersOf(pipe)
    const own = callers.findIndex(({ body }) => body === bodies.get(epic))
    if (own >= 0 && !callers.slice(0, own).some(({ isCombining }) => isCombining)) return 'itself'
    return own >= 0 || isStartingEpic(callers) ? 'anotherEpic' : 'root'
  }

  return { epics, epicCalling, whoIsCalling }
}

/**
 * Whether an epic has handed its stream to a function such as `onType(action$, …)`. In a stack that
 * looks just like an epic inside a wrapper, so only the names can tell.
 */
function isInHelper([nearest, next]: Caller[]): boolean {
  const isNamedEpic = /Epic$/.test(next?.name ?? '') && !/root/i.test(next!.name!)
  return isNamedEpic && !next!.isLibrary && !/epic|^$/i.test(nearest!.name ?? '')
}

function nearestOfApp<Frame extends { isLibrary?: boolean }>(frames: Frame[]): Frame | undefined {
  return frames.find(({ isLibrary }) => !isLibrary) ?? frames[0]
}
