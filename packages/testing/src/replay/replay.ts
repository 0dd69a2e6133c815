import { defer, NEVER, Observable } from 'rxjs'
import { last } from 'rxjs/operators'
import type { Tools } from '../stubs/createTools.ts'
import { createMatcher } from './createMatcher.ts'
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
      if (!call) return NEVER
      return new Observable((subscriber) => {
        const at = (afterMs: number, notify: () => void): void => {
          if (afterMs === 0) return notify()
          const timer = setTimeout(notify, Math.max(0, call.at + afterMs - scheduler.frame))
          subscriber.add(() => clearTimeout(timer))
        }
        for (const [afterMs, value] of call.replies) at(afterMs, () => subscriber.next(value))
        if (call.outcome === 'answered') at(call.endedAfterMs!, () => subscriber.complete())
        if (call.outcome === 'failed') at(call.endedAfterMs!, () => subscriber.error(call.error))
      })
    }

    function stub(path: string, calls: RecordedCall[]): (...args: unknown[]) => unknown {
      // An Observable is matched as it is subscribed to, and anything else as it is called.
      const subscriptions = createMatcher(calls.filter((call) => call.returns === 'observable'))
      const others = createMatcher(calls.filter((call) => call.returns !== 'observable'))
      const returns = calls.find((call) => call.returns !== 'value')?.returns ?? calls[0]?.returns
      if (returns === 'value') {
        const read = matchReadings(path, calls, recorded)
        return (...args) => valueOf(read(args, scheduler.frame) ?? calls[calls.length - 1]!)
      }
      return (...args) => {
        const call = others.take(args)
        if (call?.returns === 'value') return valueOf(call)
        return returns === 'promise'
          ? lastValueOf(play(call))
          : defer(() => play(subscriptions.take(args)))
      }
    }

    const dependencies = {}
    for (const [path, dependency] of Object.entries(recorded)) {
      if ('data' in dependency) setPath(dependencies, path, dependency.data)
      else if ('calls' in dependency) setPath(dependencies, path, stub(path, dependency.calls))
      else {
        const take = matchSubscriptions(dependency.subscriptions)
        const stream$ = defer(() => play(take(scheduler.frame)))
        // It may have been a Subject. What came of the epic's messages is among its replies.
        setPath(
          dependencies,
          path,
          Object.assign(stream$, { next() {}, error() {}, complete() {} }),
        )
      }
    }
    return dependencies
  }
}

function lastValueOf(source$: Observable<unknown>): Promise<unknown> {
  return new Promise((next, error) => source$.pipe(last()).subscribe({ next, error }))
}

function valueOf({ outcome, error, replies }: RecordedCall): unknown {
  if (outcome === 'failed') throw error
  return replies[0]?.[1]
}

function setPath(root: object, path: string, value: unknown): void {
  const keys = path.split('.')
  const last = keys.pop()!
  const parent = keys.reduce(
    (owner, key) => (owner[key] ??= {}) as typeof owner,
    root as Record<string, unknown>,
  )
  parent[last] = value
}
