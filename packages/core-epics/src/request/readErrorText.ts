const ERROR_BODY_WAIT_MS = 500

/** The body of a reply that has failed, or nothing: one that stalls must not hide the status. */
export function readErrorText(response: Response): Promise<string | undefined> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, ERROR_BODY_WAIT_MS)
    void response
      .text()
      .then(resolve, () => resolve(undefined))
      .finally(() => clearTimeout(timer))
  })
}
