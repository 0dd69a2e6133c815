interface Host {
  process?: { getBuiltinModule?: (name: string) => unknown }
}

/** One of Node's own modules, even from Jest's sandbox, with no import for a bundler to trip on. */
export function nodeModule<Module>(name: string): Module | undefined {
  return (globalThis as Host).process?.getBuiltinModule?.(name) as Module | undefined
}
