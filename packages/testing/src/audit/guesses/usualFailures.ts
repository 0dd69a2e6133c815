import type { Reply } from '../../stubs/createRequestLog.ts'

/** How requests fail, beside a dropped connection. Any gateway may send the first two. The JSON is made up. */
export const USUAL_FAILURES: NonNullable<Reply['failure']>[] = [
  { status: 401 },
  {
    status: 502,
    headers: { 'content-type': 'text/html' },
    body: '<html><h1>502 Bad Gateway</h1></html>',
  },
  { status: 500, body: { message: 'Something went wrong.' } },
  { status: 400, body: { error: { code: 'invalid', message: 'It is not valid.' } } },
  { status: 422, body: { errors: [{ message: 'It is not valid.' }] } },
]

export function isMadeUp(failure: Reply['failure']): boolean {
  return typeof failure?.body === 'object'
}
