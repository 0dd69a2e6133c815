/** On an arg in which `usePoll` has put stand-ins for a component's functions: gives it with those functions. */
export const AS_WRITTEN = /* @__PURE__ */ Symbol.for('epickit.asWritten')

/** The arg as the app wrote it, for the app's own `fetch` and `getKey`. */
export function asWritten<Arg>(arg: Arg): Arg {
  return (arg as { [AS_WRITTEN]?: () => Arg } | undefined)?.[AS_WRITTEN]?.() ?? arg
}
