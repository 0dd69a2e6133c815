/**
 * Call it first thing in a public function. It returns a function that gives an error the stack of
 * that function's caller, so that the test's own line is on top, even after an `await`.
 */
export function pointAtCaller(
  entry: (...args: never[]) => unknown,
): <Thrown extends Error>(error: Thrown) => Thrown {
  const caller: { stack?: string } = {}
  Error.captureStackTrace?.(caller, entry)

  return (error) => {
    const frames = caller.stack?.replace(/^.*/, '')
    if (frames) error.stack = `${error.name}: ${error.message}${frames}`
    return error
  }
}
