import type { Observable, Subscription } from 'rxjs'
import type { WebSocketSubjectConfig } from 'rxjs/webSocket'

/**
 * For tests: a `socket` for the real `rxjs/webSocket`, whose server is played by Observables, one
 * for each connection. A value is a message, an error is a drop, and completion is a clean close.
 */
export function fakeSocket(connect: () => Observable<string>): WebSocketSubjectConfig<string> {
  class FakeWebSocket {
    readyState = 1 // Open.
    onmessage?: (event: { data: string }) => void
    onclose?: (event: { wasClean: boolean }) => void
    private readonly connection: Subscription = connect().subscribe({
      next: (message) => this.onmessage?.({ data: JSON.stringify(message) }),
      error: () => this.onclose?.({ wasClean: false }),
      complete: () => this.onclose?.({ wasClean: true }),
    })

    close(): void {
      this.readyState = 3 // Closed.
      this.connection.unsubscribe()
    }
  }
  return { url: 'wss://feed.example', WebSocketCtor: FakeWebSocket as unknown as typeof WebSocket }
}
