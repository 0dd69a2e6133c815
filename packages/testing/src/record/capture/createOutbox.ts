import type { UnknownAction } from '../../compat/actions.ts'
import type { Causes } from './createCauses.ts'
import { createQueue } from './createQueue.ts'
import type { ActionEvent, Origin } from './types.ts'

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
  const signed = createQueue<Signature>(MAX_QUEUED)
  const posted = createQueue<Signature>(MAX_QUEUED)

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
    sign: (action, thread) => signed.add(signatureOf(action, thread)),
    post: (action) => posted.add(signed.take(action, isSame) ?? signatureOf(action)),
    // A middleware may have passed on a copy, with a time or an id added.
    take: (action) => posted.take(action, isSame) ?? posted.take(action, isOfSameType),
  }
}

function isSame(signature: Signature, action: unknown): boolean {
  return signature.action === action
}

function isOfSameType(signature: Signature, action: UnknownAction): boolean {
  return (signature.action as UnknownAction).type === action.type
}
