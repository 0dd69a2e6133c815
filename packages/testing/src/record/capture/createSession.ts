import { from, Subscription, type Observable, type Observer } from 'rxjs'
import type { UnknownAction } from '../../compat/actions.ts'
import type { Call } from '../../stubs/watchCalls.ts'
import type { Tape } from '../createTape.ts'
import { NO_CAUSE, type Causes } from './createCauses.ts'
import { createListening } from './createListening.ts'
import { createLog } from './createLog.ts'
import { createNaming } from './createNaming.ts'
import { createOutbox } from './createOutbox.ts'
import { followCalls } from './followCalls.ts'
import { subscribeDirectly } from './subscribeDirectly.ts'
import type { ActionEvent, CapturedEvent } from './types.ts'
import { withWatcher, type AnyEpic } from './withWatcher.ts'

export interface SessionOptions {
  causes: Causes
  tape: Tape
  /** Gets the name of each epic as it starts. */
  names: Set<string>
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
  const { causes, tape, onEvent } = options
  const listening = createListening(causes)
  const outbox = createOutbox(causes)
  const log = createLog(action$, logAction)
  let before = state$.value
  let isStarting = false
  const naming = createNaming({ ...options, listening, outbox, isStarting: () => isStarting })

  function logAction(action: unknown): void {
    if (!hasType(action)) return
    const origin = outbox.take(action)
    if (!origin) causes.linger(undefined)
    const event: ActionEvent = {
      kind: 'action',
      at: origin ? (origin.isAtOnce ? tape.latest() : tape.now()) : tape.nextMoment(),
      action,
      from: origin ? 'epic' : 'input',
      before,
      after: (before = state$.value),
      epic: origin?.epic,
      heard: origin?.heard,
      request: origin?.request,
      heardBy: undefined,
    }
    tape.addAction(event.at, origin ? undefined : action, event.after)
    listening.announce(event)
    onEvent(event)
  }

  function run(epic: AnyEpic, dependencies: unknown, output: Observer<unknown>): Subscription {
    // At start-up the middleware holds the output until every epic listens. A restart must too.
    let held: (() => void)[] | undefined = []
    const pass = <Value>(notify: (value: Value) => void, value: Value): unknown =>
      held ? held.push(notify.bind(undefined, value)) : causes.run(NO_CAUSE, notify, value)

    const observer: Observer<unknown> = {
      next(action) {
        if (hasType(action)) outbox.post(action)
        else tape.addNonAction()
        causes.fade()
        pass(output.next, action)
      },
      error(error: unknown) {
        onEvent({ kind: 'stop', at: tape.now(), error, heard: causes.likely().thread?.heard })
        pass(output.error, error)
      },
      complete: () => pass(output.complete, undefined),
    }

    const subscription = new Subscription()
    isStarting = true
    try {
      const heard$ = listening.toActions(log.action$)
      const output$ = epic(heard$, withWatcher(state$, naming), followCalls(dependencies, options))
      subscription.add(subscribeDirectly(from(output$), observer))
    } catch (error) {
      observer.error(error)
    }
    isStarting = false
    log.start()
    for (const notify of held) notify()
    held = undefined
    return subscription
  }

  return { life: log.life, run }
}

/** Enough to tell an action from a thunk, a promise or a list, and quicker than Redux's own test. */
function hasType(value: unknown): value is UnknownAction {
  return typeof value === 'object' && (value as UnknownAction | null)?.type !== undefined
}
