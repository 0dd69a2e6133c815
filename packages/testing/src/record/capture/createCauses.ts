import type { ActionEvent, Origin, RequestEvent } from './types.ts'

/** Why the code that is now running runs. */
export interface Cause {
  /** One named epic or, where epics have no names, one `action$.pipe(…)`. */
  thread?: Origin
  /** The action that is being delivered. */
  prompt?: ActionEvent
  /** The request whose reply is being delivered. */
  request?: RequestEvent
  isInDependency?: boolean
}

export interface Causes {
  /** Certain, but known only for as long as the work is synchronous. */
  current: Cause | undefined
  /** `current`, or else a guess: the reply that came a few promises ago. Notes what it heard. */
  likely: () => Cause
  run: <Result, Value = void>(cause: Cause, work: (value: Value) => Result, value?: Value) => Result
  /** Makes `cause` the guess, for this many turns of the microtask queue or until further notice. */
  linger: (cause: Cause | undefined, turns?: number) => void
  /** Ends the present guess before any promise that is made from now on is settled. */
  fade: () => void
}

/** More than an HTTP client puts between a reply and its caller. */
export const PROMISE_TURNS = 40

export const NO_CAUSE: Cause = {}

/** JavaScript cannot say on whose behalf a callback runs, so this keeps track. */
export function createCauses(): Causes {
  let guess: { cause: Cause } | undefined

  function expire(expiring: typeof guess, turns: number): void {
    void Promise.resolve().then(() => {
      if (guess !== expiring) return
      if (turns > 1) expire(expiring, turns - 1)
      else guess = undefined
    })
  }

  const causes: Causes = {
    current: undefined,
    likely() {
      const cause = causes.current ?? guess?.cause ?? NO_CAUSE
      const { thread, prompt } = cause
      if (thread && prompt) {
        thread.heard = prompt.action
        prompt.heardBy = thread.epic
      }
      return cause
    },
    run(cause, work, value) {
      const outer = causes.current
      causes.current = cause
      try {
        return work(value!)
      } finally {
        causes.current = outer
      }
    },
    linger(cause, turns) {
      guess = cause && { cause }
      if (turns) expire(guess, turns)
    },
    fade: () => guess && expire(guess, 1),
  }
  return causes
}
