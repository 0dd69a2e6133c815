import type { Time } from './createTime.ts'

/** The part of a run that the stand-ins for timers and clocks talk to. */
export interface TimedWorld {
  time: Time
  queueMicrotask: (callback: () => void) => void
}
