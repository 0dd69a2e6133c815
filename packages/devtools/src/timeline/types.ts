import type { CapturedEvent, RequestEvent } from '@epickit/probe/epics/events.ts'
import type { HttpRequest } from '@epickit/probe/wire/Wire.ts'
import type { Reading } from '../lab/createLab.ts'

/** What a mark looks like. The legend has one entry for each. */
export type Look =
  | 'input'
  | 'emitted'
  | 'success'
  | 'failure'
  | 'error'
  | 'restart'
  | 'stop'
  | 'wait'
  | 'backoff'
  | RequestEvent['outcome']

export interface Mark {
  id: number
  lane: string
  at: number
  /** Only requests and waits last. One that has not ended has `Infinity`. */
  endedAt?: number
  look: Look
  /** What fits on a bar, or beside a marble. */
  caption: string
  title: string
  /** The recorder goes on changing this object, so what is drawn is copied above. */
  event: CapturedEvent
  /** A request's own exchange, or the one that its dependency made. */
  http?: HttpRequest
}

export interface Picture extends Pick<Reading, 'now' | 'epics' | 'recording'> {
  /** In order of their start. */
  marks: Mark[]
}
