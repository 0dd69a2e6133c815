import { checkArguments } from './checkArguments.ts'
import type { RootEpicOptions, RunnableEpic } from './types.ts'

/** Sorts out `createRootEpic`'s forms: an object of epics, an array, or epics one by one. */
export function readArguments(args: unknown[]): {
  epics: Iterable<[name: string, epic: RunnableEpic]>
  options: RootEpicOptions
} {
  const isOneByOne = typeof args[0] !== 'object' && args.some((it) => typeof it === 'function')
  const [epics = {}, options = {}, ...extra] = isOneByOne ? gather(args) : args

  if (process.env.NODE_ENV !== 'production') checkArguments(epics, options, extra)
  return {
    epics: Array.isArray(epics) ? byName(epics as RunnableEpic[]) : Object.entries(epics as object),
    options: options as RootEpicOptions,
  }
}

function gather(args: unknown[]): unknown[] {
  const last = args[args.length - 1]
  return last && typeof last === 'object' ? [args.slice(0, -1), last] : [args]
}

function byName(epics: RunnableEpic[]): Map<string, RunnableEpic> {
  const named = new Map<string, RunnableEpic>()
  for (const epic of epics) {
    const base = epic?.name || 'epic'
    let name = base
    for (let count = 2; named.has(name); count++) name = `${base}#${count}`
    named.set(name, epic)
  }
  return named
}
