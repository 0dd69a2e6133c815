import { readErrorText } from './readErrorText.ts'
import { RequestError } from './RequestError.ts'
import { toFailure } from './toFailure.ts'

/** Rejects with an `http` or `parse` error, or with the stream's own if the body is cut short. */
export async function readJson<Value>(
  response: Response,
  hangUp: () => void,
  parse: (body: unknown) => Value = (body) => body as Value,
): Promise<Value> {
  const { status, headers } = response
  if (status < 200 || status >= 300) {
    const data = await readErrorText(response)
    if (data === undefined) hangUp()
    const message = `The server answered ${status}.`
    const failure = toFailure({ response: { status, headers }, data, message })
    // A status of 0 is a reply that the page may not see: `no-cors`, or a manual redirect.
    throw new RequestError(status ? failure : { kind: 'http', message, permanent: true })
  }

  const text = await response.text()
  try {
    return parse(text.trim() === '' ? null : JSON.parse(text))
  } catch (cause) {
    const message = `The reply is not the JSON expected: ${toFailure(cause).message}`
    throw new RequestError({ kind: 'parse', message }, { cause })
  }
}
