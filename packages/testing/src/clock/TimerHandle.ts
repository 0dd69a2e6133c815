/** What Node's `setTimeout` gives. */
export class TimerHandle {
  /** Undefined once the timer has been cleared. */
  private clear: (() => void) | undefined
  private isReferenced = true

  /** `start` sets the timer, and returns a function that clears it. */
  constructor(
    readonly key: number,
    private readonly start: () => () => void,
  ) {
    this.clear = start()
  }

  refresh(): this {
    this.clear?.()
    this.clear &&= this.start()
    return this
  }

  close(): this {
    this.clear = void this.clear?.()
    return this
  }

  ref(): this {
    this.isReferenced = true
    return this
  }

  unref(): this {
    this.isReferenced = false
    return this
  }

  hasRef(): boolean {
    return this.isReferenced
  }

  [Symbol.dispose](): void {
    this.close()
  }

  [Symbol.toPrimitive](): number {
    return this.key
  }
}
