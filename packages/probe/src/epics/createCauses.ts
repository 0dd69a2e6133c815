import type { ActionEvent, Origin, RequestEvent } from './events.ts'

/** Why the code that is now running runs. */
export interface Cause {
  /** One named epic or, where epics have no names, one `action$.pipe(…)`. */
  thread?: Origin
  /** The action that is being delivered. */
  prompt?: ActionEvent
  /** Whether a new state is being delivered. Under `combineEpics` it comes ahead of its action. */
  isNewState?: boolean
  /** The request whose reply is being delivered. */
  request?: RequestEvent
  isInDependency?: boolean
}

export interface Causes {
  /** Certain, but known only for as long as the work is synchronous. */
  current: Cause | undefined
  /** `current`, or else a guess: the reply that came a few promises ago. Notes what it heard. */
  likely: () => Cause
  run: <Result>(cause: Cause, work: () => Result) => Result
  /** Makes `cause` the guess until further notice. */
  suspect: (cause: Cause | undefined) => void
  /** Makes it the guess for as long as a client may take to pass a reply on, through its promises. */
  linger: (cause: Cause) => void
  /** Ends the present guess before any promise that is made from now on is settled. */
  fade: () => void
}

/** More than an HTTP client puts between a reply and its caller. */
const PROMISE_TURNS = 40

export const NO_CAUSE: Cause = {}

/**
 * A browser cannot say on whose behalf a callback runs, so this keeps track. Across a promise it can
 * only guess, which does for a timeline. No run and no audit rests on it.
 */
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
    run(cause, work) {
      const outer = causes.current
      causes.current = cause
      try {
        return work()
      } finally {
        causes.current = outer
      }
    },
    suspect: (cause) => (guess = cause && { cause }),
    linger: (cause) => expire((guess = { cause }), PROMISE_TURNS),
    fade: () => guess && expire(guess, 1),
  }
  return causes
}
