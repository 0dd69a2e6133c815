import { nodeGlobal, nodeModule } from '../../compat/nodeModule.ts'
import { oncePerProcess } from '../../compat/oncePerProcess.ts'
import { whenCalled, type StandIn } from '../../seal/standIns.ts'
import { refuseConnection } from './refuseConnection.ts'

interface Session {
  socket?: { remoteAddress?: string; remotePort?: number }
  request: () => Stream
  destroy: () => void
}

interface Stream {
  session?: Session
  on: (event: 'error', listener: () => void) => Stream
  destroy: () => unknown
}

const request = whenCalled((_world, _args, _outside, session) => {
  throw refuseConnection(addressOf(session as Session))
})

/** For a stream that was opened before the run, as gRPC's are. Even an empty `end` sends a frame. */
const write = whenCalled((_world, _args, _outside, self) => {
  const stream = self as Stream
  refuseConnection(addressOf(stream.session))
  return stream.destroy()
})

/** An HTTP/2 session writes to its socket from C++, where the guards on sockets cannot see it. */
export function http2Guards(): StandIn<unknown>[] {
  if (!nodeGlobal()) return []
  const { session, stream } = oncePerProcess('http2Prototypes', findPrototypes)
  return [
    [session, 'request', request],
    ...['write', 'end', '_write', '_writev'].map((name): StandIn<unknown> => [stream, name, write]),
  ]
}

/** Node does not export these classes, so they are taken from a session on a stream in memory. */
function findPrototypes(): Record<'session' | 'stream', object> {
  type Http2 = { connect: (authority: string, options: object) => Session }
  const { Duplex } = nodeModule<{ Duplex: new (options: object) => object }>('stream')!
  // While it seems to be connecting, the session starts no work.
  const socket = Object.assign(new Duplex({ read() {}, write() {} }), { connecting: true })
  const session = nodeModule<Http2>('http2')!.connect('http://epickit.invalid', {
    createConnection: () => socket,
  })
  const stream = session.request().on('error', () => {})
  session.destroy()
  return {
    session: Object.getPrototypeOf(session) as object,
    stream: Object.getPrototypeOf(stream) as object,
  }
}

function addressOf(session: Session | undefined): string {
  const { remoteAddress, remotePort } = session?.socket ?? {}
  return remoteAddress ? `${remoteAddress}:${remotePort}` : 'an HTTP/2 session of the test'
}
