import { nodeGlobal, nodeModule } from '../../compat/nodeModule.ts'
import { oncePerProcess } from '../../compat/oncePerProcess.ts'
import {
  globalDispatchers,
  loadedPools,
  sharedPrototypesOf,
} from '../../compat/undiciDispatchers.ts'
import { currentOwner } from '../../seal/owners.ts'
import { whenCalled, type StandIn } from '../../seal/standIns.ts'
import { refuseConnection } from './refuseConnection.ts'

interface Request {
  origin: unknown
  /** Ends the request. Undici 8 has renamed it. */
  onError?: (error: Error) => void
  onResponseError?: (error: Error) => void
}

interface Message {
  request: Request
  socket: { destroy: () => void }
}

interface Channels {
  channel: (name: string) => { subscribe: (listener: (message: Message) => void) => void }
}

interface Watch {
  /** Held, or Node could collect them. */
  channels: object[]
  /** A pool queues a request only behind others, so these are looked for anew only after a real one. */
  pools?: object[]
}

const refuse = ({ origin = 'an Undici pool' }: Partial<Request>): Error =>
  refuseConnection(String(origin))

const dispatchGlobally = whenCalled((_world, [request]: [Request]) => {
  throw refuse(request)
})

/** An agent only picks a pool, which may be one of `MockAgent`'s. */
const dispatch = whenCalled((_world, args: [Request], outside, self) => {
  if ((self as object).constructor.name.endsWith('Agent')) return outside!.apply(self, args)
  throw refuse(args[0])
})

/**
 * Undici is behind Node's `fetch`, and is a package too. It may queue a request and send it from
 * other code's callback, so a request is refused as it is dispatched. Finding the dispatchers leans
 * on Undici's insides. Its documented channels catch the requests of any that were not found.
 */
export function undiciGuards(): StandIn<unknown>[] {
  if (!nodeGlobal()) return []
  const watch = oncePerProcess('undiciChannels', watchChannels)
  const dispatchers = globalDispatchers()
  const prototypes = sharedPrototypesOf([...dispatchers, ...(watch.pools ??= loadedPools())])
  return [
    ...dispatchers.map((it): StandIn<unknown> => [it, 'dispatch', dispatchGlobally]),
    ...prototypes.map((it): StandIn<unknown> => [it, 'dispatch', dispatch]),
  ]
}

/** Every copy of Undici reports on these channels. A request that a run has made is refused. */
function watchChannels(): Watch {
  const { channel } = nodeModule<Channels>('diagnostics_channel')!
  const [created, sending] = [
    channel('undici:request:create'),
    channel('undici:client:sendHeaders'),
  ]
  const watch: Watch = { channels: [created, sending] }
  const refused = new WeakSet<Request>()

  created.subscribe(({ request }) => {
    watch.pools = undefined
    if (!currentOwner()) return
    refused.add(request)
    const error = refuse(request)
    const end = request.onResponseError ?? request.onError
    end?.call(request, error)
  })
  // The way to end a request is not documented. Should it fail, the connection has to go.
  sending.subscribe(({ request, socket }) => {
    if (refused.has(request)) socket.destroy()
  })
  return watch
}
