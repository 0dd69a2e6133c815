import { bytesOf, isBlob } from '@epickit/probe/values/bytesOf.ts'
import { tagOf } from '@epickit/probe/values/kinds.ts'

/** Jest's jsdom has no `Request`. This is Node's, taking jsdom's signals, forms and files. */
export function requestForJsdom(node: typeof globalThis): typeof Request {
  function toNodes(body: unknown): unknown {
    if (tagOf(body) === 'URLSearchParams') return new node.URLSearchParams(String(body))
    if (isBlob(body)) return new node.File([bytesOf(body) as BlobPart], (body as File).name, body)
    if (tagOf(body) !== 'FormData') return body
    const form = new node.FormData()
    for (const [name, value] of body as Iterable<[string, unknown]>)
      form.append(name, toNodes(value) as Blob)
    return form
  }

  function withSignal(request: Request, signal: AbortSignal | null | undefined): Request {
    return Object.defineProperty(request, 'signal', {
      value: signal ?? new AbortController().signal,
    })
  }

  return class Request extends node.Request {
    constructor(input: RequestInfo | URL, init: RequestInit = {}) {
      const isRequest = input instanceof node.Request
      super(isRequest ? input : String(input), {
        ...init,
        signal: null,
        body: toNodes(init.body) as BodyInit,
      })
      withSignal(this, init.signal ?? (isRequest ? input.signal : undefined))
    }
    override clone(): Request {
      return withSignal(
        Object.setPrototypeOf(super.clone(), Request.prototype) as Request,
        this.signal,
      )
    }
  }
}
