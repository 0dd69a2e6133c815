import type { Action } from '@reduxjs/toolkit'
import { ofType, type Epic } from 'redux-observable'
import { concatWith, defer, exhaustMap, map, takeUntil, throwError, type Observable } from 'rxjs'
import { retry, timer } from 'rxjs'
import { webSocket, type WebSocketSubjectConfig } from 'rxjs/webSocket'
import { received, started, stopped } from './liveFeedSlice'

type LiveFeedEpic = Epic<Action, Action, unknown, { socket: WebSocketSubjectConfig<string> }>

export const liveFeedEpic: LiveFeedEpic = (action$, _state$, { socket }) => {
  return action$.pipe(
    ofType(started.type),
    exhaustMap(listen), // A second start keeps the socket that is open.
  )

  function listen(): Observable<Action> {
    return defer(() => webSocket(socket)).pipe(
      // A server that restarts closes its sockets cleanly, which RxJS takes for the feed's end.
      concatWith(throwError(() => new Error('The server closed the socket.'))),
      retry({
        delay: (_error, nth) => timer(Math.min(500 * 2 ** (nth - 1), 30_000)),
        resetOnSuccess: true, // A message starts the backoff afresh.
      }),
      map((message) => received(message)),
      takeUntil(action$.pipe(ofType(stopped.type))), // Unsubscribing closes the socket.
    )
  }
}
