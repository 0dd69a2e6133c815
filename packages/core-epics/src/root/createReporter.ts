import type { Scope } from './scopeOf.ts'

interface Reporter {
  failed: (error: unknown) => void
  gaveUp: () => void
}

/** Tells the watchers of one epic's troubles, and then the app, or else the console. */
export function createReporter(name: string, { watchers, onError, onGiveUp }: Scope): Reporter {
  return {
    failed(error) {
      const claims = watchers.map((watcher) => watcher.onError?.(error, name, !!onError))
      if (onError) safely('onError', onError, error, name)
      else if (!claims.includes(true)) console.error(`Epic "${name}" failed.`, error)
    },
    gaveUp() {
      for (const watcher of watchers) watcher.onGiveUp?.(name)
      if (onGiveUp) safely('onGiveUp', onGiveUp, name)
      else console.error(`Epic "${name}" keeps failing, and will not be restarted.`)
    },
  }
}

/** A broken error reporter must not end the epics that it reports on. */
function safely<Args extends unknown[]>(
  option: string,
  report: (...args: Args) => void,
  ...args: Args
): void {
  try {
    report(...args)
  } catch (error) {
    console.error(`The root epic's ${option} threw.`, error, ...args)
  }
}
