import { nodeGlobal, nodeModule } from './nodeModule.ts'

interface Module {
  createRequire: (from: string) => { cache: Record<string, { exports?: { Pool?: Class } }> }
}

type Class = { prototype: object }

/** Those that `fetch` uses by default. Each major version of the interface has a symbol of its own. */
export function globalDispatchers(): object[] {
  const node = nodeGlobal()!
  void node.Request // Loads Node's `fetch`, and with it the dispatcher.
  // Under Jest, the `undici` package keeps its own on the test's global.
  const dispatchers = [node, globalThis].flatMap((global) =>
    Object.getOwnPropertySymbols(global)
      .filter(({ description }) => description?.startsWith('undici.globalDispatcher.'))
      .map((symbol) => Reflect.get(global, symbol) as object),
  )
  return [...new Set(dispatchers)]
}

/** The prototype of `Pool` in each `undici` package that has been loaded. It reads the whole module cache. */
export function loadedPools(): object[] {
  const { cache } = nodeModule<Module>('module')!.createRequire(nodeGlobal()!.process.execPath)
  return Object.keys(cache)
    .filter((file) => file.endsWith('index.js') && file.includes('undici'))
    .flatMap((file) => cache[file]?.exports?.Pool?.prototype ?? [])
}

/** The prototype that agents, pools and clients share, for the copy of Undici behind each of these. */
export function sharedPrototypesOf(dispatchers: object[]): object[] {
  return [...new Set(dispatchers.flatMap(sharedPrototypeOf))]
}

function sharedPrototypeOf(dispatcher: object | null): object[] {
  if (!dispatcher) return []
  return dispatcher.constructor?.name === 'DispatcherBase'
    ? [dispatcher]
    : sharedPrototypeOf(Object.getPrototypeOf(dispatcher) as object | null)
}
