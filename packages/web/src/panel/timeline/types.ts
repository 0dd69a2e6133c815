import type { Call, RecorderEvent } from '@epickit/testing/recorder'
import type { ShopState } from '../../app/types.ts'

export type ShopEvent = RecorderEvent<ShopState>

export type FeatureName = keyof ShopState

interface Placed {
  id: number
  feature: FeatureName
  /** In the timeline's own milliseconds, which leave out long silences. */
  at: number
}

export type Marble = Placed & Omit<Extract<ShopEvent, { kind: 'action' }>, 'at'>

export interface Request extends Placed {
  kind: 'request'
  /** The recorder goes on changing this object, so what is drawn is copied below. */
  call: Call
  outcome: Call['outcome']
  endedAt?: number
}

export interface Wait extends Placed {
  kind: 'debounce' | 'backoff'
  /** Which poll is waiting, in a feature that has several. */
  key?: unknown
  /** The wait is over when its feature's pending work is no longer this. */
  work?: unknown
  dueAt?: number
  endedAt?: number
}

export type Mark = Marble | Request | Wait

export interface Timeline {
  /** In order of their start. */
  marks: Mark[]
  /** Where silences were cut short. */
  cuts: number[]
  nextId: number
  now: number
  lastEventAt: number
  /** How far the real clock is ahead. Undefined until the first event. */
  offsetMs?: number
}
