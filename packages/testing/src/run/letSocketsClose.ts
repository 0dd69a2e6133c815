import type { Clock } from '../clock/createClock.ts'
import { socketCallOf } from './socketCallOf.ts'

/**
 * A real socket connects, sends and closes in the background. A fake one sets timers to do so, which
 * the epic cannot clear. After the teardown those are dropped, but each `close` is first allowed to
 * end: an epic that answers it by reconnecting has leaked.
 */
export function letSocketsClose(clock: Clock): void {
  const calls = clock.epicTimers().flatMap(({ origin, repeats }) => {
    const call = origin && !repeats && socketCallOf(origin)
    return call ? { ...call, origin } : []
  })
  // Much else has a constructor or a `send`. A socket is what RxJS takes for one, or what is closing.
  const sockets = new Set(
    calls.filter((it) => it.isFromRxjs || it.method === 'close').map((it) => it.receiver),
  )

  for (const { method, receiver, origin } of calls) {
    if (!sockets.has(receiver)) continue
    const fire = clock.takeTimer((timer) => timer.origin === origin)
    if (method === 'close') fire?.()
  }
}
