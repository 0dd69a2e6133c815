import { isObject } from '@epickit/probe/values/kinds.ts'
import { unlessMocked, whenCalled, type InRun, type StandIn } from '../seal/standIns.ts'
import type { TimedWorld } from './TimedWorld.ts'

type Timed = InRun<TimedWorld>
type Measure = [name: string, startOrOptions?: string | PerformanceMeasureOptions, end?: string]

const NS_PER_SECOND = 1_000_000_000n

const now: Timed = whenCalled(({ time }) => time.elapsed())
const timeOrigin: Timed = ({ time }) => time.origin

const mark: Timed = unlessMocked(
  whenCalled(({ time }, [name, options]: Parameters<Performance['mark']>, real, self) =>
    real!.call(self, name, { ...options, startTime: options?.startTime ?? time.elapsed() }),
  ),
)

/** A measure reads the clock only when it is given no way to tell its end. */
const measure: Timed = unlessMocked(
  whenCalled(({ time }, args: Measure, real, self) => {
    const [name, from, endMark] = args
    const options = isObject(from) ? from : { start: from }
    const hasEnd = (endMark ?? options.end ?? options.duration) !== undefined
    return real!.apply(self, hasEnd ? args : [name, { ...options, end: time.elapsed() }])
  }),
)

// The platform stamps an event where no stand-in can see it, so these are the nearest moments.
const timeStamp: Timed = ({ time }, _real, event) => time.stampOf(event)
const dispatchEvent: Timed = whenCalled(({ time }, args, real, target) => {
  if (isObject(args[0])) time.stampOf(args[0])
  return real!.apply(target, args)
})

const uptime: Timed = whenCalled(({ time }) => time.elapsed() / 1000)
const toNanoseconds = (ms: number): bigint => BigInt(Math.round(ms * 1e6))
const bigint: Timed = whenCalled(({ time }) => toNanoseconds(time.elapsed()))
const hrtime: Timed = whenCalled(
  ({ time }, [[seconds, nanoseconds] = [0, 0]]: [[number, number]?]) => {
    const since =
      toNanoseconds(time.elapsed()) - BigInt(seconds) * NS_PER_SECOND - BigInt(nanoseconds)
    return [Number(since / NS_PER_SECOND), Number(since % NS_PER_SECOND)]
  },
)

/** All that tells how long the page or the process has been running. */
export function elapsedStandIns(): StandIn<TimedWorld>[] {
  const { performance, process, Event, EventTarget } = globalThis as Partial<typeof globalThis>
  return [
    [performance, 'now', now],
    [performance, 'timeOrigin', timeOrigin],
    ifPresent(performance, 'mark', mark),
    ifPresent(performance, 'measure', measure),
    ifPresent(Event?.prototype, 'timeStamp', timeStamp),
    ifPresent(EventTarget?.prototype, 'dispatchEvent', dispatchEvent),
    ifPresent(process, 'uptime', uptime),
    ifPresent(process?.hrtime, 'bigint', bigint),
    ifPresent(process, 'hrtime', hrtime),
  ]
}

/** What the platform lacks stays missing, so that code which checks for it takes its usual path. */
function ifPresent(target: object | undefined, key: string, inRun: Timed): StandIn<TimedWorld> {
  return [target && key in target ? target : undefined, key, inRun]
}
