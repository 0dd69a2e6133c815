export interface AttemptLimit {
  /** Counts an attempt. Returns 0 if it may go ahead, and otherwise the seconds to wait. */
  attempt(key: string): number
  /** Uncounts an attempt that the server could not carry out. */
  takeBack(key: string): void
  forget(key: string): void
}

interface Options {
  attempts: number
  windowMs: number
  now: () => number
  /** Past this many keys, the one whose window began first is forgotten. */
  maxKeys?: number
}

/** Allows each key so many attempts in a window that begins with its first. */
export function createAttemptLimit(options: Options): AttemptLimit {
  const { attempts, windowMs, now, maxKeys = 10_000 } = options
  // A Map keeps the order of insertion, so the oldest window comes first.
  const windows = new Map<string, { count: number; endsAt: number }>()

  return {
    attempt(key) {
      const time = now()
      let window = windows.get(key)
      if (!window || window.endsAt <= time) {
        window = { count: 0, endsAt: time + windowMs }
        windows.delete(key)
        windows.set(key, window)
        const [oldest = key] = windows.keys()
        if (windows.size > maxKeys) windows.delete(oldest)
      }
      window.count += 1
      return window.count <= attempts ? 0 : Math.ceil((window.endsAt - time) / 1000)
    },
    takeBack(key) {
      const window = windows.get(key)
      if (window) window.count -= 1
    },
    forget: (key) => void windows.delete(key),
  }
}
