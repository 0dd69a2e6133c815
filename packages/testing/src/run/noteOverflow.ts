import { Subscriber } from 'rxjs'
import { isError } from '@epickit/probe/values/kinds.ts'
import { whenCalled, type StandIn } from '../seal/standIns.ts'

export interface OverflowWorld {
  /** It must only store the error: there may be no room on the stack for more. */
  onOverflow: (error: Error) => void
}

/** It uses no regular expression: V8 ends the whole process if it has no stack left to compile one. */
export function isOverflow(error: unknown): error is Error {
  const message = isError(error) ? String(error.message) : ''
  return message.includes('call stack size') || message.includes('too much recursion')
}

/**
 * A stack overflow can strike again while RxJS passes it on. It is then lost between two operators, and
 * the stream just falls silent. So a run notes it as it reaches the first subscriber.
 */
export const noteOverflow: StandIn<OverflowWorld> = [
  Subscriber.prototype,
  'error',
  whenCalled((world, [error]: [unknown], passOn, subscriber) => {
    if (isOverflow(error)) world.onOverflow(error)
    return passOn!.call(subscriber, error)
  }),
]
