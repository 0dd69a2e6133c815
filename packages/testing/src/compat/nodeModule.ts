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

/** Milliseconds of real time, whatever a test or a run has done to the clocks. */
export function realNow(): number {
  const uptime = nodeGlobal()?.process.uptime()
  return uptime === undefined ? Date.now() : uptime * 1000
}
