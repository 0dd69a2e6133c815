import type { Clock } from '../clock/createClock.ts'
import { isPromise } from '@epickit/probe/values/kinds.ts'
import { formatMs } from '../text/formatMs.ts'
import { describeError, describeLastActions } from './describeActivity.ts'
import { describeState } from './describeState.ts'
import type { Culprit } from './RunTrace.ts'
import { SimulationError, type FailureKind } from './SimulationError.ts'
import type { LoggedAction } from './types.ts'

type Blame = Omit<Culprit, 'what'>

/** Keeps a run's first failure. Throwing it on the spot would hand it to the epic's `catchError`. */
export interface Verdict {
  failure?: SimulationError
  culprit?: Culprit
  /** A stack overflow, which fails the run once the stack has unwound. */
  overflow?: Error
  /** Set as the run ends. Nothing that happens later can change it. */
  isFinal: boolean
  /** Told of what would have failed the run, had it come in time. */
  onTooLate?: (kind: FailureKind, what: string) => void
  /** The message reads "At 300 ms, `what`". */
  fail: (kind: FailureKind, what: string, options?: { cause?: unknown } & Blame) => void
  threw: (who: string, cause: unknown, options?: { kind?: FailureKind } & Blame) => void
  /** Fails the run if `check` returns false or throws for the last of `states`. */
  check: <State>(
    kind: 'invariant' | 'settled',
    check: (state: State) => unknown,
    states: { state: State }[],
  ) => void
}

export function createVerdict(clock: Clock, actions: LoggedAction[]): Verdict {
  const verdict: Verdict = {
    isFinal: false,
    fail(kind, what, options) {
      if (verdict.isFinal) return verdict.onTooLate?.(kind, what)
      const at = clock.scheduler.frame
      verdict.culprit ??= { what, ...options }
      verdict.failure ??= new SimulationError(
        kind,
        at,
        `At ${formatMs(at)}, ${what}${describeLastActions(actions)}`,
        options,
      )
    },
    threw(who, cause, { kind = 'error', ...blame } = {}) {
      verdict.fail(kind, `${who} threw ${describeError(cause)}`, { cause, ...blame })
    },
    check(kind, check, states) {
      try {
        const result = check(states[states.length - 1]!.state)
        if (isPromise(result)) throw new TypeError('It must not be async.')
        if (result === false)
          verdict.fail(kind, `\`${kind}\` was false for ${describeState(check, states)}`)
      } catch (cause) {
        verdict.threw(`\`${kind}\``, cause, { kind })
      }
    },
  }
  return verdict
}
