const ERROR_BODY_WAIT_MS = 500

/** The body of a reply that has failed, or nothing: one that stalls must not hide the status. */
export async function readErrorText(response: Response): Promise<string | undefined> {
  let timer: ReturnType<typeof setTimeout> | undefined
  try {
    return await new Promise((resolve, reject) => {
      timer = setTimeout(reject, ERROR_BODY_WAIT_MS)
      response.text().then(resolve, reject)
    })
  } catch {
    return undefined
  } finally {
    clearTimeout(timer)
  }
}
