import { areEqual } from '@epickit/probe/values/differences.ts'
import { valueAt, type Path } from '@epickit/probe/values/paths.ts'
import type { Dispatched, Trial } from '../../explore/runSchedule.ts'
import { keyOf, type Exchange } from '../../stubs/createExchanges.ts'

/** A reply, and what got ahead of it in the `late` run but not in the `prompt` one. */
export interface Overtaking {
  late: Trial
  prompt: Trial
  reply: Exchange
  inputs: Dispatched[]
  replies: Exchange[]
  /** The `prompt` run's side of one of the `late` run's requests. */
  twinOf: (exchange: Exchange) => Exchange | undefined
}

/** The overtaken reply that best accounts for two runs' differing at `paths`. */
export function findOvertaking(a: Trial, b: Trial, paths: Path[]): Overtaking | undefined {
  const weigh = ({ late, prompt, reply, twinOf }: Overtaking): number =>
    (didHarm(late, reply, paths) ? 2 : 0) + (didHarm(prompt, twinOf(reply)!, paths) ? 1 : 0)
  return [...overtakings(a, b), ...overtakings(b, a)]
    .map((overtaking) => ({ overtaking, weight: weigh(overtaking) }))
    .sort((x, y) => y.weight - x.weight)[0]?.overtaking
}

/** The indexes of the actions that changed the state at one of `paths`. */
export function changesAt({ run }: Trial, paths: Path[]): Set<number> {
  return new Set([...run.actions.keys()].filter((index) => changes(run, index, paths)))
}

/** The latest first, since the last word is the one that stays. */
function overtakings(late: Trial, prompt: Trial): Overtaking[] {
  const unused = prompt.exchanges.map((exchange) => ({ exchange, key: keyOf(exchange) }))
  const twins = new Map<Exchange, Exchange>()
  for (const exchange of late.exchanges) {
    const key = keyOf(exchange)
    const index = unused.findIndex((it) => it.key === key)
    if (index >= 0) twins.set(exchange, unused.splice(index, 1)[0]!.exchange)
  }
  const twinOf: Overtaking['twinOf'] = (exchange) => twins.get(exchange)
  const ended = [...twins.keys()].filter(
    ({ outcome }) => outcome === 'answered' || outcome === 'failed',
  )

  return ended
    .map((reply) => {
      const gotAhead = (here: number, there = 0): boolean =>
        here > reply.startedIn && here < reply.endedIn! && there > twinOf(reply)!.endedIn!
      return {
        ...{ late, prompt, reply, twinOf },
        inputs: late.dispatched.filter(({ step }, index) =>
          gotAhead(step, prompt.dispatched[index]?.step),
        ),
        replies: ended.filter((other) => gotAhead(other.endedIn!, twinOf(other)!.endedIn)),
      }
    })
    .filter(({ inputs, replies }) => inputs.length + replies.length > 0)
    .sort((x, y) => y.reply.endedIn! - x.reply.endedIn!)
}

/** Whether the reply changed the state at one of `paths`. */
export function didHarm(
  { run, actionSteps }: Trial,
  { endedIn }: Pick<Exchange, 'endedIn'>,
  paths: Path[],
): boolean {
  return actionSteps.some((step, index) => step === endedIn && changes(run, index, paths))
}

function changes({ states }: Trial['run'], index: number, paths: Path[]): boolean {
  const [before, after] = [states[index]!.state, states[index + 1]?.state]
  return (
    before !== after &&
    paths.slice(0, 10).some((path) => !areEqual(valueAt(before, path), valueAt(after, path)))
  )
}
