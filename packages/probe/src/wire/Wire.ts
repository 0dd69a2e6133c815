/** A request by `fetch` or `XMLHttpRequest`. Bodies are kept only if they are text. */
export interface HttpRequest {
  method: string
  url: string
  headers: Record<string, string>
  body?: string
  response?: { status: number; headers: Record<string, string>; body?: string }
}

/** Where the taps on `fetch` and `XMLHttpRequest` report. */
export interface Wire {
  /** Undefined for a request that is not watched. */
  begin: (http: HttpRequest) => Transfer | undefined
  detour: () => Detour | undefined
}

/** One request on its way. */
export interface Transfer {
  cancel: () => void
  /** The page is about to hear of the outcome. It may hear twice: of the headers, then the body. */
  arrive: (outcome: 'answered' | 'failed', body?: unknown) => void
  /** The page's listeners have heard, and only its promises have yet to. */
  delivered: () => void
}

/** Stands between the page and the network, to delay or fail requests that are being watched. */
export interface Detour {
  fetch: (
    http: HttpRequest,
    send: () => Promise<Response>,
    signal?: AbortSignal,
  ) => Promise<Response>
  /** What it returns is told when the page has aborted the request, or is about to open another. */
  xhr: (
    http: HttpRequest,
    send: () => void,
    xhr: XMLHttpRequest,
  ) => ((how: 'abort' | 'open') => void) | void
}

const MAX_BODY_LENGTH = 1_000_000

export function keepable(body: unknown): string | undefined {
  const text = body instanceof URLSearchParams ? String(body) : body
  return typeof text === 'string' && text.length <= MAX_BODY_LENGTH ? text : undefined
}
