import { nodeGlobal, nodeModule } from '../compat/nodeModule.ts'
import { requestForJsdom } from '../compat/requestForJsdom.ts'
import { knowsOwners } from '../seal/owners.ts'
import { whenCalled, type Callable, type InRun, type StandIn } from '../seal/standIns.ts'
import type { Server } from './createServer.ts'
import { fetchFrom } from './fetchFrom.ts'
import { http2Guards } from './guards/http2Guards.ts'
import { socketGuards } from './guards/socketGuards.ts'
import { undiciGuards } from './guards/undiciGuards.ts'
import { RefusedConnection } from './RefusedConnection.ts'
import { resolve } from './resolve.ts'
import { VirtualXhr } from './VirtualXhr.ts'

export interface NetworkedWorld {
  server: Server
}

type Net = InRun<NetworkedWorld>

const node = nodeGlobal()
let requestStandIn: typeof Request | undefined

const globals: Record<string, Net> = {
  // A browser's own `fetch` could not be stopped once it was called.
  fetch: whenCalled(({ server }, args: Parameters<typeof fetch>, outside) =>
    fetchFrom(
      server,
      args,
      knowsOwners || !isNative(outside) ? (outside as typeof fetch) : undefined,
    ),
  ),
  XMLHttpRequest: ({ server }, outside) =>
    server.routes || isPlatforms(outside) ? VirtualXhr : outside,
  WebSocket: refusing('WebSocket'),
  EventSource: refusing('EventSource'),
}

/** For Jest's jsdom, which has none of these. */
const missing: Record<string, Net> = {
  Request: (_world, outside) => outside ?? (requestStandIn ??= requestForJsdom(node!)),
  Response: (_world, outside) => outside ?? node!.Response,
  Headers: (_world, outside) => outside ?? node!.Headers,
}

const sendBeacon: Net = whenCalled(({ server }, [url, body]) => {
  server.send({ method: 'POST', url: String(url), headers: {}, body }, { receive() {}, abort() {} })
  return true
})

const origin: Net = (_world, outside) => outside ?? resolve('')

/** Sends `fetch` and XHR to the run's server, and shuts the other ways out. */
export function networkStandIns(): StandIn<NetworkedWorld>[] {
  const names = { ...globals, ...(node !== globalThis && node && missing) }
  const { navigator } = globalThis as Partial<typeof globalThis>
  const hasBeacon =
    navigator?.sendBeacon &&
    !Reflect.ownKeys(navigator).includes('sendBeacon') &&
    !('mock' in Reflect.get(navigator, 'sendBeacon'))

  return [
    ...Object.entries(names).map(([name, inRun]): StandIn<NetworkedWorld> => [
      globalThis,
      name,
      inRun,
    ]),
    [hasBeacon ? navigator : undefined, 'sendBeacon', sendBeacon],
    // Node's `fetch` looks here for the base of a relative URL.
    [node, Symbol.for('undici.globalOrigin.1'), origin],
    ...undiciGuards(),
    ...socketGuards(),
    ...http2Guards(),
  ]
}

function refusing(name: string): Net {
  const Refused = RefusedConnection.bind(null, name)
  return (_world, outside) => (isPlatforms(outside) ? Refused : outside)
}

/** Whether a class is missing or a Web IDL interface, as opposed to a test's fake or MSW's proxy. */
function isPlatforms(outside: unknown): boolean {
  if (typeof outside !== 'function') return true
  const { types } = nodeModule<{ types?: { isProxy: (it: unknown) => boolean } }>('util') ?? {}
  if ('mock' in outside || types?.isProxy(outside)) return false
  return Reflect.ownKeys(Object(outside.prototype) as object).includes(Symbol.toStringTag)
}

function isNative(outside: Callable | undefined): boolean {
  return String(outside).includes('[native code]')
}
