import { callersOf } from '../epics/callersOf.ts'
import type { Causes } from '../epics/createCauses.ts'
import { patch } from '../wire/patch.ts'
import { describeEpic } from './describeEpic.ts'
import type { Unrecorded } from './types.ts'

type Members = Record<string, (...args: unknown[]) => unknown>

/** Each as a user would write it, the global that has its methods, and those. */
const TAPPED: [Unrecorded['kind'], name: string, global: string, methods: string[]][] = [
  ['random', 'Math', 'Math', ['random']],
  ['random', 'crypto', 'Crypto', ['getRandomValues', 'randomUUID']],
  ['page', 'document', 'Document', ['getElementById', 'querySelector', 'querySelectorAll']],
  ['page', 'document', 'Document', ['getElementsByClassName', 'getElementsByTagName']],
  ['page', 'localStorage or sessionStorage', 'Storage', ['getItem']],
]

/** A stack is dear, and an animation may draw thousands of random numbers in one go. */
const MAX_STACKS_PER_TURN = 20

/** Tells when an epic or a reducer uses what no recording holds. Returns functions that undo it. */
export function tapUnrecorded(causes: Causes, onUse: (use: Unrecorded) => void): (() => void)[] {
  let stacks = 0

  function whoIsCalling(tap: () => unknown): string | undefined {
    const { thread, isInDependency } = causes.current ?? {}
    if (isInDependency) return undefined
    if (thread) return describeEpic(thread)
    if (stacks++ === 0) void Promise.resolve().then(() => (stacks = 0))
    // An epic is given no store, so only the names in a stack can tell of its reducers.
    const callers = stacks > MAX_STACKS_PER_TURN ? [] : callersOf(tap)
    return callers.some(({ name = '' }) => /^combination$|[Rr]educer$/.test(name))
      ? 'a reducer'
      : undefined
  }

  return TAPPED.flatMap(([kind, name, global, methods]) => {
    const found = Reflect.get(globalThis, global) as (Members & { prototype?: Members }) | undefined
    return methods.map((method) =>
      patch(
        found?.prototype ?? found,
        method,
        (original) =>
          function tap(this: unknown, ...args: unknown[]): unknown {
            const by = whoIsCalling(tap)
            if (by) onUse({ kind, what: name.includes(' ') ? name : `${name}.${method}`, by })
            return original.apply(this, args)
          },
      ),
    )
  })
}
