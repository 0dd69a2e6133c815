import { Observable } from 'rxjs'
import { relay } from '../calls/relay.ts'
import { isObservable } from '../values/kinds.ts'
import type { Causes } from './createCauses.ts'
import type { Listening } from './createListening.ts'
import type { Outbox } from './createOutbox.ts'
import type { FaultEvent, Origin } from './events.ts'
import type { AnyEpic, Watcher } from './watchers.ts'

interface Options {
  causes: Causes
  listening: Listening
  outbox: Outbox
  now: () => number
  onStart: (name: string) => void
  onEvent: (event: FaultEvent) => void
}

/** A watcher for a root epic, which puts each child's name on all that the child does. */
export function createNaming(options: Options): Watcher {
  const { causes, listening, outbox, now, onStart, onEvent } = options
  const threads = new Map<string, Origin>()
  const failed = new Set<string>()

  function report(kind: FaultEvent['kind'], epic: string, error?: unknown): void {
    onEvent({ kind, at: now(), error, epic, heard: threads.get(epic)?.heard })
  }

  function wrap(name: string, epic: AnyEpic): AnyEpic {
    if (failed.delete(name)) report('restart', name)
    onStart(name)
    const thread: Origin = { epic: name, heard: undefined }
    threads.set(name, thread)

    return (action$, state$, dependencies) => {
      const heard$ = listening.toActions(action$, () => thread)
      const seen$ = listening.toStates(state$, () => thread)
      const output$ = causes.run({ thread }, () => epic(heard$, seen$, dependencies))
      if (!isObservable(output$)) return output$
      return new Observable((subscriber) => {
        function next(action: unknown): void {
          outbox.sign(action, thread)
          subscriber.next(action)
        }
        causes.run({ thread }, () => relay(output$, subscriber, { next }))
      })
    }
  }

  return {
    wrap,
    onError(error, name) {
      failed.add(name)
      report('error', name, error)
    },
    onGiveUp: (name) => report('stop', name),
  }
}
