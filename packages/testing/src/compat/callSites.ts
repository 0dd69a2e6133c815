/** The files and classes of the present stack, the innermost first, with no source maps applied. */
export function callSites(): string[] {
  type Site = Record<'getFileName' | 'getTypeName', () => string | null>
  const describe = (_error: Error, sites: Site[]): string[] =>
    sites.map((site) => `${site.getFileName() ?? ''} ${site.getTypeName() ?? ''}`)
  const saved = {
    prepareStackTrace: Reflect.get(Error, 'prepareStackTrace') as unknown,
    stackTraceLimit: Error.stackTraceLimit,
  }
  Object.assign(Error, { prepareStackTrace: describe, stackTraceLimit: 25 })
  const sites: unknown = new Error().stack
  Object.assign(Error, saved)
  return Array.isArray(sites) ? (sites as string[]) : []
}
