import type { Failure } from '@epickit/core-epics'

/** A sentence for a shopper. Only the server's own messages are written for one. */
export function describeFailure({ kind, message }: Failure): string {
  switch (kind) {
    case 'http':
      return message
    case 'network':
      return 'We could not reach the shop. Check your connection.'
    case 'timeout':
      return 'The shop took too long to answer.'
    default:
      return 'Something went wrong on our side.'
  }
}
