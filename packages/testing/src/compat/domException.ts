/** A `DOMException`, or an error of that name where there is none, as in Jest 27. */
export function domException(message: string, name: string): Error {
  return typeof DOMException === 'undefined'
    ? Object.assign(new Error(message), { name })
    : new DOMException(message, name)
}

/** What an aborted request rejects with. Older signals give no reason. */
export function abortReason(signal: AbortSignal): Error {
  return (
    (signal.reason as Error | undefined) ?? domException('The request was aborted.', 'AbortError')
  )
}

/** What a request rejects with if it is still pending as its run ends. */
export function endOfRun(): Error {
  return domException('The run has ended.', 'AbortError')
}
