/** How one attempt at running an epic has ended. */
export class Crash {
  constructor(
    readonly error: unknown,
    /**
     * A `falseStart` is a restart that failed while it was being subscribed to. If it had read the
     * state by then, it is put down to a `badState`.
     */
    readonly kind: 'failure' | 'falseStart' | 'badState' = 'failure',
  ) {}
}
