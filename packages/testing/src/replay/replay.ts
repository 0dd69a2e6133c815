import { defer, NEVER, type Observable } from 'rxjs'
import { map } from 'rxjs/operators'
import { asSubject, lastValueOf, playCall, returnsOf, valueOf } from '../playback/playCall.ts'
import { stubsOf, type Revive } from '../playback/stubsOf.ts'
import type { Tools } from '../stubs/createTools.ts'
import { createMatcher } from '../playback/createMatcher.ts'
import { matchReadings } from './matchReadings.ts'
import { matchSubscriptions } from './matchSubscriptions.ts'
import type { RecordedCall, RecordedDependencies } from '@epickit/probe/recording/types.ts'

/**
 * Dependencies that answer as the recorded ones did. A request that was never recorded, or was
 * cancelled before its reply, is never answered.
 *
 * @example
 * simulate({ epic, reducer, input, dependencies: replay(recording.dependencies) })
 */
export function replay(recorded: RecordedDependencies): (tools: Tools) => object {
  return ({ scheduler }) => {
    // Replies keep their recorded moment, not just their latency, so that late timers in the
    // recording do not add up to a different order in the replay.
    function play(call: RecordedCall | undefined): Observable<unknown> {
      return call ? playCall(call, (ms) => Math.max(0, call.at + ms - scheduler.frame)) : NEVER
    }

    function stub(path: string, calls: RecordedCall[], revive: Revive): unknown {
      // An Observable is matched as it is subscribed to, and anything else as it is called.
      const subscriptions = createMatcher(calls.filter((call) => call.returns === 'observable'))
      const others = createMatcher(calls.filter((call) => call.returns !== 'observable'))
      const returns = returnsOf(calls)
      const read = matchReadings(path, calls, recorded)

      return (...args: unknown[]) => {
        const revived = map((reply) => revive(reply, args))
        if (returns === 'value')
          return revive(valueOf(read(args, scheduler.frame) ?? calls[calls.length - 1]!), args)
        const call = others.take(args)
        if (call?.returns === 'value') return revive(valueOf(call), args)
        return returns === 'promise'
          ? lastValueOf(play(call).pipe(revived))
          : defer(() => play(subscriptions.take(args))).pipe(revived)
      }
    }

    return stubsOf(recorded, (path, dependency, revive) => {
      if ('data' in dependency) return dependency.data
      if ('calls' in dependency) return stub(path, dependency.calls, revive)
      const take = matchSubscriptions(dependency.subscriptions)
      return asSubject(defer(() => play(take(scheduler.frame))))
    })
  }
}
