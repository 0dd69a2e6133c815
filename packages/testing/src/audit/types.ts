import type { Action } from 'redux'
import type { UnknownAction } from '@epickit/probe/values/actions.ts'
import type { NotInferred } from '../compat/types.ts'
import type { Replay, Trial } from '../explore/runSchedule.ts'
import type { Schedule } from '../explore/schedules.ts'
import type { Search } from '../explore/Search.ts'
import type { Exploration, Explored } from '../explore/types.ts'
import type { Timed } from '../run/readTimeline.ts'
import type { Exchange } from '../stubs/createExchanges.ts'

/** The last two come only from checks that the test gave. */
export const KINDS = [
  'crash',
  'race',
  'stuck',
  'lostWrite',
  'leak',
  'invariant',
  'settled',
] as const

export type FindingKind = (typeof KINDS)[number]

export interface Audit<
  State = unknown,
  Input extends Action = UnknownAction,
  Reduced extends Action = UnknownAction,
> extends Exploration<State, Input, Reduced> {
  /** Kinds of finding to leave out, and paths of the state, such as `'toasts'` or `'rows.*.log'`. */
  ignore?: readonly (FindingKind | (string & {}))[]
  /** Whether the state says that it is loading. Default: by the usual names, such as `isFetching`. */
  isBusy?: (state: NotInferred<State>) => boolean
}

export interface Finding {
  kind: FindingKind
  /** What went wrong, a drawing, the usual cure, and a test to paste. */
  message: string
  /** The set-up, and the fewest actions that were found to show it. */
  input: Timed<UnknownAction>[]
  /** The parts of the state that are wrong. */
  paths: string[]
  /** The epic at fault, where a root epic of Epickit's knows its name. */
  epic?: string
  /** `simulateAsync({ ...subject, ...replay })` runs it again. */
  replay: Replay & { mayFail: boolean }
}

export interface Audited extends Explored {
  findings: Finding[]
}

export interface AuditSchedule extends Schedule {
  /** How long every reply takes in the run that this one is compared with. */
  evenMs: number
}

/** Looks for one kind of bug in a trial. Only if it `isThorough` does it rule out look-alikes. */
export type Check = (
  trial: Trial,
  schedule: AuditSchedule,
  isThorough: boolean,
) => Search<Evidence | undefined>

export interface Evidence {
  kind: FindingKind
  /** What is wrong, in words that stay the same as the schedule shrinks. */
  about: string[]
  explain: () => Explanation
}

export interface Explanation {
  /** Two findings that share one of these are one bug. */
  identity: string[]
  headline: string
  /** The runs to draw, with the indexes of the actions to show. The last is the one that went wrong. */
  runs: { title?: string; trial: Trial; involved: Exchange[]; shown?: Set<number> }[]
  /** Between the drawing and the cure. */
  details?: string
  paths?: string[]
  epic?: string
  cure?: string
  /** Code that fails while the bug is there. */
  test: string
}
