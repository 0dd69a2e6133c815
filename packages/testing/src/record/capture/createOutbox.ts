import type { UnknownAction } from '../../compat/actions.ts'
import type { Causes } from './createCauses.ts'
import type { ActionEvent, Origin } from './types.ts'

interface Signature extends Pick<ActionEvent, 'epic' | 'heard' | 'request'> {
  /** Emitted as another action was being delivered. */
  isAtOnce: boolean
}

interface Entry {
  action: unknown
  signature: Signature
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
  const signed: Entry[] = []
  const posted: Entry[] = []

  function signatureOf(named?: Origin): Signature {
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
    return { epic: thread?.epic, heard: thread?.heard, request, isAtOnce: !!cause.prompt }
  }

  return {
    sign: (action, thread) => add(signed, action, signatureOf(thread)),
    post: (action) =>
      add(posted, action, takeUpTo(signed, indexOf(signed, action)) ?? signatureOf()),
    take(action) {
      if (posted.length === 0) return undefined
      const index = indexOf(posted, action)
      // A middleware may have passed on a copy, with a time or an id added.
      const isCopy = (entry: Entry): boolean => (entry.action as UnknownAction).type === action.type
      return takeUpTo(posted, index < 0 ? posted.findIndex(isCopy) : index)
    },
  }
}

function add(queue: Entry[], action: unknown, signature: Signature): void {
  if (queue.length >= MAX_QUEUED) queue.length = 0
  queue.push({ action, signature })
}

function indexOf(queue: Entry[], action: unknown): number {
  return queue[0]?.action === action ? 0 : queue.findIndex((entry) => entry.action === action)
}

/** Order is kept on the way, so whatever is ahead in the queue has been swallowed. */
function takeUpTo(queue: Entry[], index: number): Signature | undefined {
  if (index > 0) queue.splice(0, index)
  return index < 0 ? undefined : queue.shift()?.signature
}
