import { callersOf } from '../epics/callersOf.ts'
import type { Causes } from '../epics/createCauses.ts'
import { patch } from '../wire/patch.ts'
import type { Tape } from './createTape.ts'
import { describeEpic } from './describeEpic.ts'
import type { Unrecorded } from './types.ts'

type Method = (...args: unknown[]) => unknown

/** Each as a user would write it, a function that finds its methods, and their names. */
const UNRECORDED: [Unrecorded['kind'], name: string, owner: () => unknown, methods: string[]][] = [
  [
    'random',
    'crypto',
    () => globalThis.crypto && (Object.getPrototypeOf(crypto) as unknown),
    ['getRandomValues', 'randomUUID'],
  ],
  [
    'page',
    'document',
    () => globalThis.Document?.prototype,
    ['getElementById', 'querySelector', 'querySelectorAll'],
  ],
  ['page', 'Storage', () => globalThis.Storage?.prototype, ['getItem']],
  ['page', 'Worker', () => globalThis.Worker?.prototype, ['postMessage']],
  ['page', 'WebSocket', () => globalThis.WebSocket?.prototype, ['send']],
]

const A_REDUCER = 'a reducer'
const MAX_FRAMES = 30
/** A stack is dear, and an animation may draw thousands of random numbers in one go. */
const MAX_STACKS_IN_VAIN = 50

/**
 * Records the numbers that epics and reducers get from `Math.random`, and notes their use of what
 * cannot be recorded. Returns functions that undo it.
 */
export function tapGlobalReads(causes: Causes, tape: () => Tape | undefined): (() => void)[] {
  let inVain = 0

  function whoIsCalling(tap: Method): string | undefined {
    const { thread, isInDependency } = causes.current ?? {}
    if (isInDependency || tape()?.isFull()) return undefined
    if (thread) return describeEpic(thread)
    if (inVain > MAX_STACKS_IN_VAIN) return undefined
    // An epic is given no store, so only the names in a stack can tell of its reducers.
    const names = callersOf(tap, MAX_FRAMES).map(({ name = '' }) => name)
    if (names.some((name) => /^combination$|reducer/i.test(name))) return A_REDUCER
    if (inVain++ === 0) void Promise.resolve().then(() => (inVain = 0))
    return undefined
  }

  const tapping = (add: (by: string, result: unknown, at?: number) => void) => (original: Method) =>
    function tap(this: unknown, ...args: unknown[]): unknown {
      const result = original.apply(this, args)
      const by = whoIsCalling(tap)
      if (by === A_REDUCER) tape()?.withNextAction((at) => add(by, result, at))
      else if (by) add(by, result)
      return result
    }

  return [
    patch(
      Math,
      'random',
      tapping((_by, number, at) => tape()?.addRandom(number as number, at)),
    ),
    ...UNRECORDED.flatMap(([kind, name, owner, methods]) =>
      methods.map((method) => {
        const onUse = (by: string): void =>
          tape()?.addUnrecorded({ kind, what: `${name}.${method}`, by })
        return patch(owner() as Record<string, Method> | undefined, method, tapping(onUse))
      }),
    ),
  ]
}
