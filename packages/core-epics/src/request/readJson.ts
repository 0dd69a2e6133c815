import { RequestError } from './RequestError.ts'
import { toFailure } from './toFailure.ts'

/** Rejects with an `http` or `parse` error, or with the stream's own if the body is cut short. */
export async function readJson<Value>(
  response: Response,
  parse: (body: unknown) => Value = (body) => body as Value,
): Promise<Value> {
  const { status } = response
  if (status >= 400) {
    const message = (await serverMessage(response)) ?? `The server answered ${status}.`
    throw new RequestError(toFailure({ response, message }))
  }

  const text = await response.text()
  try {
    return parse(text.trim() === '' ? null : JSON.parse(text))
  } catch (cause) {
    const message = `The reply is not the JSON expected: ${toFailure(cause).message}`
    throw new RequestError({ kind: 'parse', message }, { cause })
  }
}

const ERROR_BODY_WAIT_MS = 500

/** The `message` of a JSON error body. A body that is broken or stalls must not hide the status. */
async function serverMessage({ body }: Response): Promise<string | undefined> {
  try {
    const signal = AbortSignal.timeout(ERROR_BODY_WAIT_MS)
    const limited = new Response(body?.pipeThrough(new TransformStream(), { signal }))
    const { message } = (await limited.json()) as { message?: unknown }
    return typeof message === 'string' ? message : undefined
  } catch {
    return undefined
  }
}
