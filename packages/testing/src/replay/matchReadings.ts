import { createMatcher } from '../playback/createMatcher.ts'
import type { RecordedCall, RecordedDependencies } from '@epickit/probe/recording/types.ts'

/**
 * Pairs calls that returned at once with the recorded ones, in order. A stream beside the function,
 * as `history.change$` is beside `history.current`, says when its value changed. An epic may then
 * look more or less often than it did, and still see what was true at the time.
 */
export function matchReadings(
  path: string,
  calls: RecordedCall[],
  recorded: RecordedDependencies,
): (args: unknown[], now: number) => RecordedCall | undefined {
  const ownerOf = (name: string): string => name.replace(/[^.]*$/, '')
  const changes = Object.entries(recorded)
    .filter(([name]) => ownerOf(path) !== '' && ownerOf(name) === ownerOf(path))
    .flatMap(([, sibling]) => ('subscriptions' in sibling ? sibling.subscriptions : []))
    .flatMap(({ at, replies }) => replies.filter(([ms]) => ms > 0).map(([ms]) => at + ms))
  const periodOf = (at: number): number => changes.filter((change) => change <= at).length
  const readings = calls.map((call) => ({ call, args: call.args, period: periodOf(call.at) }))
  const { take } = createMatcher(readings)

  return (args, now) => {
    const period = periodOf(now)
    const soFar = (): typeof readings => readings.filter((it) => it.period <= period).reverse()
    const reading =
      take(args, (it) => it.period === period) ?? createMatcher(soFar()).take(args) ?? take(args)
    return reading?.call
  }
}
