/**
 * The stack of an error that has not been read yet, with each function under its own name. Jest's
 * source maps give a frame the name of the function that it calls.
 */
export function stackAsCalled(error: Error): string | undefined {
  const usual: unknown = Reflect.get(Error, 'prepareStackTrace')
  const format = (_error: Error, sites: unknown[]): string =>
    ['Error', ...sites.map((site) => `    at ${String(site)}`)].join('\n')
  Reflect.set(Error, 'prepareStackTrace', format)
  try {
    return error.stack
  } finally {
    Reflect.set(Error, 'prepareStackTrace', usual)
  }
}
