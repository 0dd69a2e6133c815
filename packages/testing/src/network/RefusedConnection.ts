import { currentOwner } from '../seal/owners.ts'
import type { Server } from './createServer.ts'
import { Listeners } from './Listeners.ts'

/** A `WebSocket` or an `EventSource` that fails the run. */
export class RefusedConnection extends Listeners {
  readyState = 0
  constructor(name: string, url: unknown) {
    super()
    currentOwner<{ server: Server }>()?.world.server.refuse(
      `the epic opened a real ${name} to ${String(url)}, which no route can answer. Give the epic a Subject in its place, through \`dependencies\` or a mocked module, or replace the global ${name}.`,
    )
  }
  send(): void {}
  close(): void {}
}
