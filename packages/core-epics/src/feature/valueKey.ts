/** Equal serialisable values give equal strings, whatever the order of their properties. */
export function valueKey(value: unknown): string {
  return JSON.stringify({ value }, (_key, inner: unknown) =>
    typeof inner === 'object' && inner !== null && !Array.isArray(inner)
      ? Object.fromEntries(Object.entries(inner).sort(([a], [b]) => (a < b ? -1 : 1)))
      : inner,
  )
}

export function sameValue(a: unknown, b: unknown): boolean {
  return a === b || valueKey(a) === valueKey(b)
}
