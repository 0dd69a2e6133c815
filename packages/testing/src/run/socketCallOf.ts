import { framesOf, type Frame } from '@epickit/probe/epics/framesOf.ts'
import type { Timer } from '../clock/createClock.ts'
import { stackAsCalled } from '../compat/stackAsCalled.ts'
import { placeOf } from '../seal/callSite.ts'

/** One of the three things that the WebSocket standard lets a page ask of a socket. */
export interface SocketCall {
  method: 'new' | 'send' | 'close'
  /** The class that was called, and its file. */
  receiver: string
  /** Whether this call shows its receiver to be a socket. Much else has a `send` or a `close`. */
  isSocket: boolean
}

const RXJS = /[\\/]node_modules[\\/]rxjs[\\/]/
/** The standard's ways for a socket to call the app back. */
const CALLBACK = /\b(on(open|message|error|close)|dispatchEvent)\b/

/** The call in which a timer was set, if by the timer's stack it may have been one to a fake socket. */
export function socketCallOf({ origin, repeats, callback }: Timer): SocketCall | undefined {
  if (!origin || repeats) return undefined
  const stack = framesOf(stackAsCalled(origin))
  // What a socket calls back, directly or through RxJS, is the app's code again.
  const endAt = stack.findIndex(({ file, name }) => RXJS.test(file) || CALLBACK.test(name))
  const frames = endAt < 0 ? stack : stack.slice(0, endAt)

  if (stack[endAt]?.file.includes('WebSocketSubject')) {
    const call = callIn(frames[frames.length - 1]!)
    return call && { ...call, isSocket: true }
  }

  const called = frames.find((frame) => callIn(frame)?.method === 'close') ?? frames.find(callIn)
  if (!called || /^\w+$/.test(called.name)) return undefined // A plain function is no method.
  // A listener is told from the socket's own code by being in another file.
  const setAt = placeOf(origin)
  const setter = frames.slice(0, frames.indexOf(called)).find(({ place }) => place === setAt)
  if (setter && setter.file !== called.file) return undefined

  const call = callIn(called)!
  const callsBack = CALLBACK.test(String(callback))
  const isSocket = call.method === 'close' && (/socket/i.test(called.name) || callsBack)
  return { ...call, isSocket }
}

/** V8 names a call `new Socket`, `Socket.close`, or for a mock `Object.mock [as close]`. */
function callIn({ name, file }: Frame): Omit<SocketCall, 'isSocket'> | undefined {
  const method = /^new(?= )|(?<=^|[. ])(send|close)(?=\]?$)/.exec(name)?.[0]
  const receiver = `${name.replace(/^new |\..*/, '')} ${file}`
  return method ? { method: method as SocketCall['method'], receiver } : undefined
}
