import { callersOf } from './callersOf.ts'
import type { Causes } from './createCauses.ts'
import { createRoster, createStart, type KnownEpic } from './createRoster.ts'
import type { Origin } from './events.ts'

/** Says whose pipe is being made. */
export type ThreadOf = (pipe: () => unknown) => Origin

/** Names the epics that `combineEpics` starts, as an audit does. Any other pipe is a thread with no name. */
export function createThreads(causes: Causes, onStart: (name: string) => void): ThreadOf {
  const [roster, start] = [createRoster(), createStart(true)]
  const threads = new Map<KnownEpic, Origin>()
  const counts = new Map<string, number>()

  function threadFor(known: KnownEpic): Origin {
    const count = counts.set(known.name, (counts.get(known.name) ?? 0) + 1).get(known.name)!
    const epic = count > 1 ? `${known.name}#${count}` : known.name
    onStart(epic)
    return threads.set(known, { epic, heard: undefined }).get(known)!
  }

  return (pipe) => {
    // One that is made on the way, as for `takeUntil`, is its maker's, but hears other things.
    const running = causes.current?.thread
    if (running) return { epic: running.epic }
    if (!callersOf(pipe).some(({ isMerger }) => isMerger)) return {}
    const known = roster.epicCalling(pipe, start)
    return threads.get(known) ?? threadFor(known)
  }
}
