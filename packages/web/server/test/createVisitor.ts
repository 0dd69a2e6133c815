import { randomUUID } from 'node:crypto'

type Send = (url: string, init: RequestInit) => Response | Promise<Response>
type Init = RequestInit & { headers?: Record<string, string> }

/** A browser on a page of `origin`: it keeps its cookie and sends `Origin`, but follows no redirect. */
export function createVisitor(send: Send, origin = 'http://localhost') {
  let cookie = ''

  async function request(path: string, init: Init = {}) {
    const headers = { Origin: origin, Cookie: cookie, ...init.headers }
    const response = await send(origin + path, { ...init, headers, redirect: 'manual' })
    cookie = response.headers.get('Set-Cookie')?.split(';')[0] ?? cookie
    const text = await response.text()
    const isJson = response.headers.get('Content-Type')?.includes('json')
    return {
      status: response.status,
      headers: response.headers,
      body: isJson && text ? JSON.parse(text) : text,
    }
  }

  const submit = (path: string, fields: Record<string, string> = {}) =>
    request(path, {
      method: 'POST',
      body: new URLSearchParams({ email: 'ann@example.com', password: 'correct horse', ...fields }),
    })

  return {
    request,
    submit,
    cookie: () => cookie,
    get: async (path: string) => (await request(path)).body,
    reserve: (reservation: unknown, key: string = randomUUID()) =>
      request('/api/orders', {
        method: 'POST',
        headers: { 'Content-Type': 'application/json', 'Idempotency-Key': key },
        body: JSON.stringify(reservation),
      }),
  }
}
