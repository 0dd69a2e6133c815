interface Host {
  process?: { getBuiltinModule?: (name: string) => unknown }
}

/** One of Node's own modules, even from Jest's sandbox, with no import for a bundler to trip on. */
export function nodeModule<Module>(name: string): Module | undefined {
  return (globalThis as Host).process?.getBuiltinModule?.(name) as Module | undefined
}

let outermost: typeof globalThis | undefined

/** Node's own global object. Jest gives a test another, which lacks much and has a copy of `process`. */
export function nodeGlobal(): typeof globalThis | undefined {
  type Vm = { runInThisContext: (code: string) => typeof globalThis }
  return (outermost ??= nodeModule<Vm>('vm')?.runInThisContext('globalThis'))
}

// Taken now, since a run stands in for it.
const uptime = nodeGlobal()?.process.uptime.bind(undefined)

/** Milliseconds of real time, whatever a test or a run has done to the clocks. */
export function realNow(): number {
  return uptime ? uptime() * 1000 : Date.now()
}
