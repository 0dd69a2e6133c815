interface Dependencies {
  environment?: { random?: () => number }
}

/** The environment's `random` alone, so that a feature that never watches the page does not bundle that. */
export function randomOf(dependencies: unknown): () => number {
  return (dependencies as Dependencies | undefined)?.environment?.random ?? Math.random
}
