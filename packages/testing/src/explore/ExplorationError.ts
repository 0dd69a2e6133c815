import type { UnknownAction } from '../compat/actions.ts'
import { findDifference } from '../expect/findDifference.ts'
import type { Timed } from '../run/readTimeline.ts'
import type { SimulationError } from '../run/SimulationError.ts'
import { toSource } from '../text/toSource.ts'
import type { Trial } from './runSchedule.ts'

const SUBJECT = [
  'epic',
  'reducer',
  'preloadedState',
  'dependencies',
  'invariant',
  'settled',
  'maxSteps',
]

interface Finding extends Required<Trial> {
  subject: object
  seed: number
  tried: number
}

/** `explore` found a schedule that fails. `cause` is how it failed. */
export class ExplorationError extends Error {
  override readonly name = 'ExplorationError'
  declare readonly cause: SimulationError
  /** Give it to `explore` to repeat the search. */
  readonly seed: number
  /** The shrunk actions. */
  readonly input: Timed<UnknownAction>[]
  /** `simulate({ ...subject, ...error.replay })` fails in the same way. */
  readonly replay: Trial['replay']

  constructor({ subject, seed, tried, failure, replay: played }: Finding) {
    const replay = { ...played, replies: withoutRepeatedEnd(played.replies) }
    const count = replay.input.length
    const lines = [
      ...SUBJECT.filter((name) => Reflect.get(subject, name) !== undefined),
      ...Object.entries(replay).map(([name, value]) => `${name}: ${toSource(value, '  ')}`),
    ]
    const message = [
      `Schedule ${tried} of seed ${seed} failed, and shrinks to ${count} ${count === 1 ? 'action' : 'actions'}.`,
      failure.message,
      'To see it again:',
      `simulate({\n${lines.map((line) => `  ${line},\n`).join('')}})`,
    ]
    super(message.join('\n\n'), { cause: failure })
    this.seed = seed
    this.input = replay.input
    this.replay = replay
  }
}

/** A scenario's last reply repeats by itself. */
function withoutRepeatedEnd<Reply>(replies: Reply[]): Reply[] {
  return replies.slice(
    0,
    replies.findLastIndex((reply) => findDifference(reply, replies.at(-1))) + 2,
  )
}
