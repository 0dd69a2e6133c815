import { replaceProperty, restoreAll } from '../clock/replaceProperty.ts'
import { isPlatforms } from '../compat/isPlatforms.ts'
import { nodeModule } from '../compat/nodeModule.ts'
import type { Server } from './createServer.ts'
import { fetchFrom } from './fetchFrom.ts'
import { Listeners } from './Listeners.ts'
import { xhrFor } from './VirtualXhr.ts'

/**
 * Sends `fetch` and XHR to `server`, and shuts the other ways out. What the test has replaced
 * itself stays in use wherever no route applies. Returns a function that restores the globals.
 */
export function installNetwork(
  server: Server,
  {
    hasRoutes = false,
    isRunsWork = () => true,
  }: { hasRoutes?: boolean; isRunsWork?: () => boolean } = {},
): () => void {
  const { fetch, XMLHttpRequest, navigator } = globalThis
  const restorers = [
    replaceProperty(globalThis, 'fetch', standInForFetch(server, fetch, hasRoutes)),
    ...['WebSocket', 'EventSource']
      .filter((name) => isPlatforms(Reflect.get(globalThis, name)))
      .map((name) => replaceProperty(globalThis, name, RefusedConnection.bind(null, server, name))),
    shutSockets(server, isRunsWork),
  ]
  if (hasRoutes || isPlatforms(XMLHttpRequest))
    restorers.push(replaceProperty(globalThis, 'XMLHttpRequest', xhrFor(server)))
  if (navigator && 'sendBeacon' in navigator && isPlatforms(Reflect.get(navigator, 'sendBeacon'))) {
    const sendBeacon = (url: unknown, body: unknown): boolean =>
      !!server.send({ method: 'POST', url: String(url), headers: {}, body }, () => {})
    restorers.push(replaceProperty(navigator, 'sendBeacon', sendBeacon))
  }
  return restoreAll(restorers)
}

function standInForFetch(server: Server, current: typeof fetch, hasRoutes: boolean): typeof fetch {
  if (isPlatforms(current)) return fetchFrom(server)
  return hasRoutes ? fetchFrom(server, current) : current
}

class RefusedConnection extends Listeners {
  readyState = 0
  constructor(server: Server, name: string, url: unknown) {
    super()
    server.refuse(
      `the epic opened a real ${name} to ${String(url)}, which no route can answer. Give the epic a Subject in its place, through \`dependencies\` or a mocked module, or replace the global ${name}.`,
    )
  }
  send(): void {}
  close(): void {}
}

interface Socket {
  connect: (...args: unknown[]) => Socket
  destroy: () => Socket
}

/** This stops `node:http`, and a `fetch` that was taken from the global before the run. */
function shutSockets(server: Server, isRunsWork: () => boolean): () => void {
  const net = nodeModule<{ Socket: { prototype: Socket } }>('net')
  if (!net) return () => {}
  const { connect } = net.Socket.prototype
  return replaceProperty(
    net.Socket.prototype,
    'connect',
    function (this: Socket, ...args: unknown[]) {
      if (!isRunsWork()) return connect.apply(this, args)
      const [first] = args.flat()
      const { host = 'localhost', port = first, path } = Object(first) as Record<string, string>
      server.refuse(
        `something opened a real connection to ${path ?? `${host}:${String(port)}`}, out of sight of \`network\`. It may use node:http, as axios does without jsdom, or a \`fetch\` that it took from the global before the run. Make it call the global fetch or XMLHttpRequest, or mock it with \`respond\`.`,
      )
      return this.destroy()
    },
  )
}
