import type { UnknownAction } from '../values/actions.ts'
import type { Causes } from './createCauses.ts'
import type { ActionEvent, Origin } from './events.ts'

interface Signature extends Pick<ActionEvent, 'epic' | 'heard' | 'request'> {
  action: unknown
  /** Emitted as another action was being delivered. */
  isAtOnce: boolean
}

export interface Outbox {
  /** A named epic has emitted this. Its root may hold it for a while. */
  sign: (action: unknown, thread: Origin) => void
  /** The root epic has emitted this, and the middleware will dispatch it in its turn. */
  post: (action: UnknownAction) => void
  /** Where an action that has reached the store came from. Undefined for an input. */
  take: (action: UnknownAction) => Signature | undefined
}

/** Actions that a middleware swallows are never taken, so there has to be a limit. */
const MAX_QUEUED = 20_000

/** Remembers who emitted each action, until it comes round on `action$`. */
export function createOutbox(causes: Causes): Outbox {
  const signed: Signature[] = []
  const posted: Signature[] = []

  function signatureOf(action: unknown, named?: Origin): Signature {
    const cause = causes.likely()
    const thread = named ?? cause.thread
    const isOthers = cause.thread?.epic !== undefined && cause.thread !== thread
    const request = isOthers ? undefined : cause.request
    // An epic that acts on a reply has shown whose request it was.
    if (request && !cause.isInDependency) {
      request.sender = 'epic'
      request.epic ??= thread?.epic
      request.heard ??= thread?.heard
    }
    return { action, epic: thread?.epic, heard: thread?.heard, request, isAtOnce: !!cause.prompt }
  }

  return {
    sign: (action, thread) => add(signed, signatureOf(action, thread)),
    post: (action) => add(posted, take(signed, (it) => it === action) ?? signatureOf(action)),
    // A middleware may have passed on a copy, with a time or an id added.
    take: (action) =>
      take(posted, (it) => it === action) ??
      take(posted, (it) => (it as UnknownAction).type === action.type),
  }
}

function add(queue: Signature[], signature: Signature): void {
  if (queue.length >= MAX_QUEUED) queue.length = 0
  queue.push(signature)
}

/** The first that matches. Order is kept on the way, so those ahead of it are dropped. */
function take(queue: Signature[], matches: (action: unknown) => boolean): Signature | undefined {
  const index = queue.findIndex(({ action }) => matches(action))
  return queue.splice(0, index + 1)[index]
}
