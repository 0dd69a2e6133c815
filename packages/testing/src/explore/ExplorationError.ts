import type { UnknownAction } from '@epickit/probe/values/actions.ts'
import type { Timed } from '../run/readTimeline.ts'
import type { FailureKind, SimulationError } from '../run/SimulationError.ts'
import type { CheckedOptions } from './checkExploration.ts'
import { printScenario } from './printScenario.ts'
import type { Replay, Trace } from './runSchedule.ts'

/** An explorer found a schedule that fails. `cause` is how it failed. */
export class ExplorationError extends Error {
  override readonly name = 'ExplorationError'
  declare readonly cause: SimulationError
  readonly kind: FailureKind
  /** Give it to the explorer to repeat the search. */
  readonly seed: number
  /** The set-up, and the shrunk actions. */
  readonly input: Timed<UnknownAction>[]
  /** `simulate({ ...subject, ...error.replay })` fails in the same way. */
  readonly replay: Replay

  /** With no count of schedules `tried`, the subject is one that cannot be explored as it stands. */
  constructor(options: CheckedOptions, trace: Trace, tried?: number) {
    const { replay, inputs, failure } = trace
    const count = inputs.filter(({ choice }) => choice !== undefined).length
    const again = `${options.isAsync ? 'await simulateAsync' : 'simulate'}(${printScenario(options, trace)})`
    const message =
      tried === undefined
        ? ['The exploration cannot go on.', failure!.message, 'To see it again:', again]
        : [
            `Schedule ${tried} of seed ${options.seed} failed, and shrinks to ${count} ${count === 1 ? 'action' : 'actions'}.`,
            failure!.message,
            'To see it again:',
            again,
          ]
    super(message.join('\n\n'), { cause: failure })
    this.kind = failure!.kind
    this.seed = options.seed
    this.input = replay.input as Timed<UnknownAction>[]
    this.replay = replay
  }
}
