import { isObservable, Observable } from 'rxjs'
import { aroundNext } from './aroundNext.ts'
import type { Listening } from './createListening.ts'
import type { Outbox } from './createOutbox.ts'
import type { SessionOptions } from './createSession.ts'
import type { FaultEvent, Origin } from './types.ts'
import type { AnyEpic, Watcher } from './withWatcher.ts'

interface Options extends SessionOptions {
  listening: Listening
  outbox: Outbox
  isStarting: () => boolean
}

/** A watcher for a root epic, which puts each child's name on all that the child does. */
export function createNaming(options: Options): Watcher {
  const { causes, tape, names, onEvent, listening, outbox, isStarting } = options
  const threads = new Map<string, Origin>()
  const failed = new Set<string>()

  function report(kind: FaultEvent['kind'], epic: string, error?: unknown): void {
    onEvent({ kind, at: tape.now(), error, epic, heard: threads.get(epic)?.heard })
  }

  function wrap(name: string, epic: AnyEpic): AnyEpic {
    if (failed.delete(name)) report('restart', name)
    if (!names.has(name) && !isStarting()) tape.addStart(name)
    const thread: Origin = { epic: name, heard: undefined }
    names.add(name)
    threads.set(name, thread)

    return (action$, state$, dependencies) => {
      const heard$ = listening.toActions(action$, thread)
      const seen$ = listening.toStates(state$, thread)
      const output$ = causes.run({ thread }, () => epic(heard$, seen$, dependencies))
      if (!isObservable(output$)) return output$
      const signed$ = aroundNext(output$, (action, next) => {
        outbox.sign(action, thread)
        next(action)
      })
      return new Observable((subscriber) =>
        causes.run({ thread }, () => signed$.subscribe(subscriber)),
      )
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
