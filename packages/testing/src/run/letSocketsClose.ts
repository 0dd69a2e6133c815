import type { Clock } from '../clock/createClock.ts'
import { socketCallOf } from './socketCallOf.ts'

/**
 * A real socket connects, sends and closes in the background. A fake one sets timers to do so, which
 * the epic cannot clear. After the teardown those are dropped, but each `close` is first allowed to
 * end: an epic that answers it by reconnecting has leaked.
 */
export function letSocketsClose(clock: Clock): void {
  const calls = clock.epicTimers().flatMap((timer) => {
    const call = socketCallOf(timer)
    return call ? { ...call, origin: timer.origin } : []
  })
  const sockets = new Set(calls.filter((it) => it.isSocket).map((it) => it.receiver))

  for (const { method, receiver, origin } of calls) {
    if (!sockets.has(receiver)) continue
    const fire = clock.takeTimer((timer) => timer.origin === origin)
    if (method === 'close') fire?.()
  }
}
