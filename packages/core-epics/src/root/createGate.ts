import type { Observer } from 'rxjs'

interface Gate {
  /** Passes all that it hears to the destination, once the gate is open. */
  entrance: Observer<unknown>
  open: () => void
}

/** Holds what a stream says while others are still subscribing, and then lets it by in order. */
export function createGate(destination: Observer<unknown>): Gate {
  let held: (() => void)[] | undefined = []
  const passing =
    (kind: keyof Observer<unknown>) =>
    (value?: unknown): void => {
      if (held) held.push(() => destination[kind](value))
      else destination[kind](value)
    }

  return {
    entrance: { next: passing('next'), error: passing('error'), complete: passing('complete') },
    open() {
      for (const notify of held ?? []) notify()
      held = undefined
    },
  }
}
