import { from, noop, Subscription, type Observable, type Observer } from 'rxjs'
import type { UnknownAction } from '../values/actions.ts'
import type { Call } from '../calls/Call.ts'
import type { Tape } from './createTape.ts'
import { NO_CAUSE, type Causes } from '../epics/createCauses.ts'
import { createListening } from '../epics/createListening.ts'
import { createNaming } from '../epics/createNaming.ts'
import { createOutbox } from '../epics/createOutbox.ts'
import { createThreads } from '../epics/createThreads.ts'
import { describeEpic } from './describeEpic.ts'
import { followCalls } from './followCalls.ts'
import type { ActionEvent, CapturedEvent } from '../epics/events.ts'
import { withWatcher, type AnyEpic } from '../epics/watchers.ts'

export interface SessionOptions {
  causes: Causes
  tape: Tape
  /** These get the name of each epic as it starts: from its root, or else from its function. */
  names: Set<string>
  combined: Set<string>
  isIgnored: (type: unknown) => boolean
  onEvent: (event: CapturedEvent) => void
  onCall?: (call: Call) => void
}

/** One store's epics, from their start. */
export interface Session {
  /** Until this is closed, the store's actions go on the tape. */
  life: Subscription
  run: (epic: AnyEpic, dependencies: unknown, output: Observer<unknown>) => Subscription
}

export function createSession(
  action$: Observable<unknown>,
  state$: { value: unknown },
  options: SessionOptions,
): Session {
  const { causes, tape, names, isIgnored, onEvent } = options
  const listening = createListening(causes)
  const outbox = createOutbox(causes)
  let before = state$.value
  let isStarting = false
  const naming = createNaming({ causes, listening, outbox, now: tape.now, onStart, onEvent })
  const threadOf = createThreads(causes, (name) => options.combined.add(name))
  // Before the epics subscribe, so that each action is seen before they hear it.
  const life = action$.subscribe({ next: logAction, error: noop })

  function onStart(name: string): void {
    if (!names.has(name) && !isStarting) tape.addStart(name)
    names.add(name)
  }

  function logAction(action: unknown): void {
    if (!hasType(action)) return
    const origin = outbox.take(action)
    if (!origin) causes.suspect(undefined)
    const isLeftOut = !origin && isIgnored(action.type)
    const event: ActionEvent = {
      kind: 'action',
      at: origin?.isAtOnce ? tape.latest() : origin || isLeftOut ? tape.now() : tape.nextMoment(),
      action,
      from: origin ? 'epic' : 'input',
      before,
      after: (before = state$.value),
      epic: origin?.epic,
      heard: origin?.heard,
      request: origin?.request,
      heardBy: undefined,
    }
    listening.announce(event)
    if (isLeftOut) return tape.addIgnored(event.after)
    tape.addAction(event.at, origin ? undefined : action, event.after)
    if (origin?.heard && isIgnored(origin.heard.type))
      tape.addUnrecorded({
        kind: 'ignoredAction',
        what: String(origin.heard.type),
        by: describeEpic(origin),
      })
    onEvent(event)
  }

  function logOutput(action: unknown): void {
    if (!hasType(action)) return tape.addNonAction()
    outbox.post(action)
    tape.addOutput(action)
  }

  function run(epic: AnyEpic, dependencies: unknown, output: Observer<unknown>): Subscription {
    // At start-up the middleware holds the output until every epic listens. A restart must too.
    let held: (() => void)[] | undefined = []
    const pass = (notify: () => void): unknown => held?.push(notify) ?? causes.run(NO_CAUSE, notify)

    const observer: Observer<unknown> = {
      next(action) {
        logOutput(action)
        causes.fade()
        pass(() => output.next(action))
      },
      error(error: unknown) {
        onEvent({ kind: 'stop', at: tape.now(), error, heard: causes.likely().thread?.heard })
        pass(() => output.error(error))
      },
      complete: () => pass(() => output.complete()),
    }

    const subscription = new Subscription()
    isStarting = true
    try {
      const heard$ = listening.toActions(action$, threadOf)
      const seen$ = listening.toStates(withWatcher(state$, naming), threadOf)
      const output$ = epic(heard$, seen$, followCalls(dependencies, options))
      subscription.add(from(output$).subscribe(observer))
    } catch (error) {
      observer.error(error)
    }
    isStarting = false
    for (const notify of held) notify()
    held = undefined
    return subscription
  }

  return { life, run }
}

/** Enough to tell an action from a thunk, a promise or a list, and quicker than Redux's own test. */
function hasType(value: unknown): value is UnknownAction {
  return typeof value === 'object' && (value as UnknownAction | null)?.type !== undefined
}
