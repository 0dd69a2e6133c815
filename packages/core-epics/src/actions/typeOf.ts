/** The action type that a pattern stands for. A matcher function has none. */
export function typeOf(pattern: unknown): unknown {
  if (Object(pattern) !== pattern) return pattern
  const creator = pattern as { type?: unknown; toString: () => unknown }
  if (creator.type !== undefined || typeof pattern !== 'function') return creator.type
  // The creators of redux-actions and typesafe-actions have no `type`, but print as it.
  return Object.prototype.hasOwnProperty.call(creator, 'toString') ? creator.toString() : undefined
}
