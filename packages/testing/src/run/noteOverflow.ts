import { Subscriber } from 'rxjs'
import { isError } from '@epickit/probe/values/kinds.ts'
import { whenCalled, type StandIn } from '../seal/standIns.ts'

export interface OverflowWorld {
  /** It must only store the error: there may be no room on the stack for more. */
  onOverflow: (error: Error) => void
}

/**
 * A stack overflow can strike again while RxJS passes it on. It is then lost between two operators, and
 * the stream just falls silent. So a run notes it as it reaches the first subscriber.
 */
export const noteOverflow: StandIn<OverflowWorld> = [
  Subscriber.prototype,
  'error',
  whenCalled((world, [error]: [unknown], passOn, subscriber) => {
    if (isError(error) && /call stack size|too much recursion/.test(error.message))
      world.onOverflow(error)
    return passOn!.call(subscriber, error)
  }),
]
