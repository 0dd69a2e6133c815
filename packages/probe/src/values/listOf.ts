const MAX_NAMED = 5

/** The first few names, and how many more there are. */
export function listOf(names: string[]): string {
  const rest = names.length - MAX_NAMED
  return names.slice(0, MAX_NAMED).join(', ') + (rest > 0 ? ` and ${rest} more` : '')
}
