import { abortReason } from '../compat/domException.ts'
import { toBytes } from '../compat/utf8.ts'
import { isBodilessStatus } from './standard.ts'
import type { Incoming } from './types.ts'

interface Origin {
  url: string
  isRedirected: boolean
  signal?: AbortSignal
}

const ORIGIN = Symbol('origin')
const IMMUTABLE = {
  value() {
    throw new TypeError("The headers of a fetch's response are immutable.")
  },
}
const subclasses = new WeakMap<object, typeof Response>()

/**
 * The page's own `Response`, with what only `fetch` can give one: a URL, headers that cannot be
 * changed, and a body that an abort takes back.
 */
export function toResponse(answer: Incoming, method: string, signal?: AbortSignal): Response {
  const { url, body, isRedirected = false, ...init } = answer
  if (!subclasses.has(Response)) subclasses.set(Response, subclassOf(Response))
  // An empty string would be given a content-type.
  const content = typeof body === 'string' && body !== '' ? body : toBytes(body)
  const hasBody = method !== 'HEAD' && !isBodilessStatus(init.status)
  const response = new (subclasses.get(Response)!)(hasBody ? content : null, init)
  return from(response, { url, isRedirected, signal })
}

function from(response: Response, origin: Origin): Response {
  Object.defineProperties(response.headers, {
    set: IMMUTABLE,
    append: IMMUTABLE,
    delete: IMMUTABLE,
  })
  return Object.defineProperties(response, {
    url: { value: origin.url },
    type: { value: 'basic' },
    redirected: { value: origin.isRedirected },
    [ORIGIN]: { value: origin },
  })
}

// Under Jest, what Node's own readers make would be of another realm than the test's.
function subclassOf(Usual: typeof Response): typeof Response {
  return class Response extends Usual {
    declare [ORIGIN]: Origin

    override clone(): globalThis.Response {
      return from(
        Object.setPrototypeOf(super.clone(), Response.prototype) as Response,
        this[ORIGIN],
      )
    }
    override get body(): ReadableStream<Uint8Array<ArrayBuffer>> | null {
      const [stream, { signal } = {}] = [super.body, this[ORIGIN] as Origin | undefined]
      if (!stream || !signal?.aborted) return stream
      const Stream = stream.constructor as typeof ReadableStream
      return new Stream({ start: (controller) => controller.error(abortReason(signal)) })
    }
    override async text(): Promise<string> {
      checkNotAborted(this)
      return super.text()
    }
    override async arrayBuffer(): Promise<ArrayBuffer> {
      checkNotAborted(this)
      return toBytes(new Uint8Array(await super.arrayBuffer())).buffer
    }
    override async formData(): Promise<FormData> {
      checkNotAborted(this)
      return super.formData()
    }
    override async json(): Promise<unknown> {
      return JSON.parse(await this.text())
    }
    override async bytes(): Promise<Uint8Array<ArrayBuffer>> {
      return new Uint8Array(await this.arrayBuffer())
    }
    override async blob(): Promise<Blob> {
      return new Blob([await this.arrayBuffer()], { type: this.headers.get('content-type') ?? '' })
    }
  }
}

function checkNotAborted({ [ORIGIN]: { signal } }: { [ORIGIN]: Origin }): void {
  if (signal?.aborted) throw abortReason(signal)
}
