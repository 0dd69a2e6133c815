import { nodeModule } from '../../compat/nodeModule.ts'
import { whenCalled, type StandIn } from '../../seal/standIns.ts'
import { refuseConnection } from './refuseConnection.ts'

interface Socket {
  connecting: boolean
  pending: boolean
  readable: boolean
  isTTY?: boolean
  remoteAddress?: string
  remotePort?: number
  on: (event: 'error', listener: () => void) => Socket
  destroy: (error?: Error) => unknown
}

const connect = whenCalled((_world, args, _outside, self) => {
  const [first] = args.flat()
  const { host = 'localhost', port = first, path } = Object(first) as Record<string, string>
  const error = refuseConnection(path ?? `${host}:${String(port)}`)
  // A pool waits for this error, and would otherwise keep the test's own requests waiting too.
  return (self as Socket).on('error', () => {}).destroy(error)
})

/** A connection that was opened before the run needs no `connect`. */
const write = whenCalled((_world, args, outside, self) => {
  const socket = self as Socket
  const hasData = args[0] != null && typeof args[0] !== 'function'
  if (!hasData || !isConnection(socket)) return outside!.apply(socket, args)
  const { remoteAddress, remotePort } = socket
  refuseConnection(remoteAddress ? `${remoteAddress}:${remotePort}` : 'a socket of the test')
  return socket.destroy()
})

const sendDatagram = whenCalled(() => void refuseConnection('a UDP port'))

/** Keeps a run from opening a socket, and from sending on one that is open: TCP, TLS, Unix or UDP. */
export function socketGuards(): StandIn<unknown>[] {
  type Module = { Socket: { prototype: object } }
  const stream = nodeModule<Module>('net')?.Socket.prototype
  return [
    [stream, 'connect', connect],
    // The last two are reached even by a `write` that was bound before the run.
    ...['write', 'end', '_write', '_writev'].map((name): StandIn<unknown> => [stream, name, write]),
    [nodeModule<Module>('dgram')?.Socket.prototype, 'send', sendDatagram],
  ]
}

/** The console and a child process's input are sockets too, but go only one way, or to a terminal. */
function isConnection({ remoteAddress, connecting, pending, readable, isTTY }: Socket): boolean {
  return remoteAddress !== undefined || connecting || (!pending && readable && !isTTY)
}
