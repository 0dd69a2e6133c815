export type FailureKind =
  | 'error'
  | 'non-action'
  | 'promise'
  | 'network'
  | 'unanswered'
  | 'unseen'
  | 'leak'
  | 'endless'
  | 'invariant'
  | 'settled'

/** A run went wrong. `at` is the virtual time, and `cause` is what was thrown, if anything was. */
export class SimulationError extends Error {
  override readonly name = 'SimulationError'
  declare readonly cause?: unknown

  constructor(
    readonly kind: FailureKind,
    readonly at: number,
    message: string,
    options?: { cause?: unknown },
  ) {
    super(message, options)
  }
}
