import { domException } from '../compat/domException.ts'
import { toBytes, toText } from '../compat/utf8.ts'
import { currentOwner } from '../seal/owners.ts'
import type { Server } from './createServer.ts'
import { Listeners } from './Listeners.ts'
import { sendFollowing } from './sendFollowing.ts'
import { checkHeader, checkMethod, isBodiless } from './standard.ts'
import { toHeaders } from './toHeaders.ts'
import type { Incoming } from './types.ts'

const STATES = { UNSENT: 0, OPENED: 1, HEADERS_RECEIVED: 2, LOADING: 3, DONE: 4 }
const { UNSENT, OPENED, HEADERS_RECEIVED, LOADING, DONE } = STATES

/** An `XMLHttpRequest` that goes to the run's server. It follows the standard's states and order of events. A body arrives in one piece. */
export class VirtualXhr extends Listeners {
  static {
    Object.assign(this, STATES)
    Object.assign(this.prototype, STATES)
  }

  readyState = UNSENT
  responseType = ''
  timeout = 0
  withCredentials = false
  onreadystatechange = null
  readonly upload = new Listeners()

  private request = { method: '', url: '', headers: [] as [string, string][] }
  private answer?: Incoming
  /** Each answer is parsed once, so that `response` is the same object whenever it is read. */
  private parsed?: { answer: Incoming; response: unknown }
  private isUploading = false
  /** Set while a request is under way. */
  private stop?: () => void

  private readonly server = currentOwner<{ server: Server }>()!.world.server

  get status(): number {
    return this.answer?.status ?? 0
  }

  get statusText(): string {
    return this.answer?.statusText ?? ''
  }

  get responseURL(): string {
    return this.answer?.url ?? ''
  }

  get responseText(): string {
    if (!['', 'text'].includes(this.responseType)) throw invalidState('The response is not text.')
    return this.answer && this.readyState >= LOADING ? toText(this.answer.body) : ''
  }

  get response(): unknown {
    const { answer, responseType } = this
    if (['', 'text'].includes(responseType)) return this.responseText
    if (!answer || this.readyState !== DONE) return null
    if (this.parsed?.answer !== answer)
      this.parsed = { answer, response: parse(answer, responseType) }
    return this.parsed.response
  }

  get responseXML(): unknown {
    const { answer, responseType } = this
    if (responseType === 'document') return this.response
    if (responseType !== '') throw invalidState('The response is not a document.')
    const isXml = answer && /[/+]xml\b/.test(answer.headers['content-type'] ?? '')
    return isXml && this.readyState === DONE ? parse(answer, 'document') : null
  }

  open(method: string, url: unknown, isAsync = true): void {
    if (!isAsync)
      this.server.refuse(`a synchronous XMLHttpRequest to ${String(url)} would stop the clock.`)
    this.halt()
    this.request = { method: checkMethod(method), url: String(url), headers: [] }
    this.answer = undefined
    if (this.readyState !== OPENED) this.enter(OPENED)
  }

  setRequestHeader(name: string, value: string): void {
    this.checkIsUnsent()
    this.request.headers.push(checkHeader(name, value))
  }

  overrideMimeType(): void {}

  send(given: unknown = null): void {
    this.checkIsUnsent()
    const { method, url, headers } = this.request
    const body = isBodiless(method) ? null : given
    const abort = sendFollowing(
      this.server,
      { method, url, headers: toHeaders(headers), body },
      {
        receive: (answer) => (answer ? this.receive(answer) : this.fail('error')),
        abort: () => this.abort(),
      },
    )
    const clear = this.server.wait(() => this.fail('timeout'), this.timeout || Infinity)
    this.stop = () => (abort(), clear())
    this.isUploading = body !== null
    this.emit('loadstart')
    if (this.isUploading) this.upload.emit('loadstart')
  }

  abort(): void {
    if (this.stop) this.fail('abort')
    if (this.readyState !== DONE) return
    this.readyState = UNSENT
    this.answer = undefined
  }

  getResponseHeader(name: string): string | null {
    return this.visibleHeaders().find(([known]) => known === name.toLowerCase())?.[1] ?? null
  }

  getAllResponseHeaders(): string {
    return this.visibleHeaders()
      .map(([name, value]) => `${name}: ${value}\r\n`)
      .sort()
      .join('')
  }

  private visibleHeaders(): [string, string][] {
    return Object.entries(this.answer?.headers ?? {}).filter(([name]) => name !== 'set-cookie')
  }

  private receive(answer: Incoming): void {
    const { length } = toBytes(answer.body)
    this.endUpload(['progress', 'load'], 1)
    if (!this.stop) return
    this.answer = answer
    // A listener may abort the request at any of these.
    this.enter(HEADERS_RECEIVED)
    if (this.answer === answer && length > 0) this.enter(LOADING)
    if (this.answer === answer) this.emit('progress', length)
    if (this.answer !== answer) return
    this.halt()
    this.enter(DONE)
    this.emit('load', length)
    this.emit('loadend', length)
  }

  private fail(event: 'error' | 'timeout' | 'abort'): void {
    this.halt()
    this.answer = undefined
    this.enter(DONE)
    this.endUpload([event], 0)
    this.emit(event)
    this.emit('loadend')
  }

  private endUpload(events: string[], loaded: number): void {
    if (!this.isUploading) return
    this.isUploading = false
    for (const event of [...events, 'loadend']) this.upload.emit(event, loaded)
  }

  private enter(state: number): void {
    this.readyState = state
    this.emit('readystatechange')
  }

  private halt(): void {
    this.stop?.()
    this.stop = undefined
  }

  private checkIsUnsent(): void {
    if (this.readyState !== OPENED || this.stop)
      throw invalidState('The request must be open, and not yet sent.')
  }
}

function parse({ body, headers }: Incoming, responseType: string): unknown {
  const type = headers['content-type'] ?? ''
  if (responseType === 'arraybuffer') return toBytes(body).buffer
  if (responseType === 'blob') return new Blob([toBytes(body)], { type })
  try {
    if (responseType === 'json') return JSON.parse(toText(body))
    return new DOMParser().parseFromString(
      toText(body),
      /html/.test(type) ? 'text/html' : 'text/xml',
    )
  } catch {
    return null
  }
}

function invalidState(message: string): Error {
  return domException(message, 'InvalidStateError')
}
