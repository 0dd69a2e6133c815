import type { RecordedCall } from '@epickit/probe/recording/types.ts'
import { toData } from '@epickit/probe/values/toData.ts'
import { defer, Subject, type Observable } from 'rxjs'
import { filter, map, startWith } from 'rxjs/operators'
import type { Clock } from '../clock/createClock.ts'
import type { Message } from './messagesOf.ts'

/** The recorded streams, such as a socket or the history. They keep step with the visit, not with the clock. */
export interface Streams {
  open: (path: string, subscriptions: RecordedCall[]) => Observable<unknown>
  /** Sets off what followed that. An input first lets through all that is still due. */
  onCue: (cue: Message['cue']) => void
}

export function createStreams(
  messages: Message[],
  clock: Clock,
  onSent: (ms: number) => void,
): Streams {
  const message$ = new Subject<Message>()
  const latest = new Map<string, unknown>()
  const due = new Map<Message, () => void>()
  const cued = new Set<Message['cue']>()

  function send(message: Message): void {
    due.get(message)?.()
    due.delete(message)
    latest.set(message.path, message.value)
    onSent(message.at)
    message$.next(message)
  }

  return {
    open: (path, subscriptions) =>
      defer(() => {
        const value$ = message$.pipe(
          filter((it) => it.path === path),
          map(({ value }) => value),
        )
        // A stream that spoke as it was subscribed to gives its present value to anyone.
        const [afterMs, first] = subscriptions[0]?.replies[0] ?? []
        const present = latest.has(path) ? latest.get(path) : first
        return (afterMs === 0 ? value$.pipe(startWith<unknown>(present)) : value$).pipe(
          map((value) => toData(value)),
        )
      }),
    onCue(cue) {
      if (typeof cue === 'number') for (const message of [...due.keys()]) send(message)
      if (cued.has(cue)) return
      cued.add(cue)
      const fromMs = typeof cue === 'number' ? Math.max(0, cue) : cue.at
      for (const message of messages.filter((it) => it.cue === cue))
        due.set(
          message,
          clock.setTimer(() => send(message), message.at - fromMs, { setter: 'scenario' }),
        )
    },
  }
}
