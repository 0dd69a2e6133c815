/** An error with at most that many frames in its stack, which is what an error costs. */
export function errorWithFrames(count: number, message?: string): Error {
  const { stackTraceLimit } = Error
  Error.stackTraceLimit = count
  const error = new Error(message)
  Error.stackTraceLimit = stackTraceLimit
  return error
}
