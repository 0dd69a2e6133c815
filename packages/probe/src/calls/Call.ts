/** One use of a dependency. Each subscription to an Observable counts as one. */
export interface Call {
  /** Its path in the dependencies: `'api.search'`. */
  name: string
  args: unknown[]
  returns: 'observable' | 'promise' | 'value'
  startedAt: number
  /** Undefined while the call is pending. */
  endedAt?: number
  /** `cancelled`: unsubscribed, other than on taking a value, or its `AbortSignal` was aborted. */
  outcome: 'pending' | 'answered' | 'failed' | 'cancelled'
  values: { at: number; value: unknown }[]
  error?: unknown
}
