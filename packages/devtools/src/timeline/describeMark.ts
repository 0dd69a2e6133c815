import type {
  ActionEvent,
  FaultEvent,
  RequestEvent,
  WaitEvent,
} from '@epickit/probe/epics/events.ts'
import { shorten } from '@epickit/probe/values/toSource.ts'
import { typeOf } from './typeOf.ts'
import type { Mark } from './types.ts'

export type Description = Pick<Mark, 'look' | 'caption' | 'title'>

const MAX_TYPED_LENGTH = 40
const MAX_URL_LENGTH = 120
/** About what a caption has room for. */
const SHORT_URL_LENGTH = 24

const FAILURE = /fail|error|reject|retry|notfound|timedout/i
const SUCCESS = /succe|fulfil|answered|loaded|received|arrived|found|confirmed|finished|done/i

export function describeAction({ action, from }: ActionEvent): Description {
  const type = typeOf(action)
  const name = type.slice(type.lastIndexOf('/') + 1) || type
  if (from === 'input') {
    const typed = quote(action.payload)
    return { look: 'input', caption: typed ?? name, title: typed ? `${type} ${typed}` : type }
  }
  const isFailure = action.error === true || FAILURE.test(name)
  const look = isFailure ? 'failure' : SUCCESS.test(name) ? 'success' : 'emitted'
  return { look, caption: name, title: type }
}

export function describeRequest(request: RequestEvent): Description {
  const look = outcomeOf(request)
  const { call, http } = request
  if (http) {
    const path = http.url.replace(/^\w+:\/\/[^/]+/, '')
    const nameBy = (url: string): string => `${http.method} ${shorten(url, MAX_URL_LENGTH)}`
    return { look, caption: nameBy(endOf(path)), title: `${nameBy(path)}: ${look}` }
  }
  const name = call?.name.replace(/.*\./, '') ?? ''
  const [arg] = call?.args ?? []
  const query = quote(arg instanceof Object && 'query' in arg ? arg.query : undefined)
  return { look, caption: query ?? name, title: `${name}${query ? ` ${query}` : ''}: ${look}` }
}

export function describeWait(wait: WaitEvent, isDebounce: boolean): Description {
  const isBackoff = wait.request && outcomeOf(wait.request) === 'failed'
  const name = wait.repeats ? 'interval' : isBackoff ? 'backoff' : isDebounce ? 'debounce' : 'wait'
  const caption = `${name} ${Math.round(wait.delayMs)} ms`
  const title = wait.wasCancelled ? `${caption}, cut short` : caption
  return { look: isBackoff ? 'backoff' : 'wait', caption, title }
}

export function describeFault({ kind, epic }: FaultEvent): Description {
  const caption = { error: 'error', restart: 'restarted', stop: 'stopped by an error' }[kind]
  return { look: kind, caption, title: `${epic ?? 'root epic'}: ${caption}` }
}

/** To the browser a 500 is an answer like any other. To the reader it is not. */
function outcomeOf({ outcome, http }: RequestEvent): RequestEvent['outcome'] {
  return outcome === 'answered' && (http?.response?.status ?? 0) >= 400 ? 'failed' : outcome
}

/** An app's addresses begin alike, so a long one loses its first segments. */
function endOf(url: string): string {
  const lastSlash = url.split(/[?#]/, 1)[0]!.replace(/\/$/, '').lastIndexOf('/')
  const fitting = url.indexOf('/', url.length - SHORT_URL_LENGTH)
  const start = fitting < 0 ? lastSlash : Math.min(fitting, lastSlash)
  return url.length > SHORT_URL_LENGTH && start > 0 ? `…${url.slice(start)}` : url
}

function quote(text: unknown): string | undefined {
  return typeof text === 'string' && text ? `“${shorten(text, MAX_TYPED_LENGTH)}”` : undefined
}
