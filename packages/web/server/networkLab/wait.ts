/** Resolves after `ms`, without keeping a server that is shutting down alive. */
export function wait(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms).unref())
}
