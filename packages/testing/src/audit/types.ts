import type { UnknownAction } from '@epickit/probe/values/actions.ts'
import type { Recording } from '@epickit/probe/recording/types.ts'
import type { Action } from 'redux'
import type { NotInferred } from '../compat/types.ts'
import type { Replay } from '../explore/runSchedule.ts'
import type { Coverage, Exploration, Explored } from '../explore/types.ts'
import type { Timed } from '../run/readTimeline.ts'

/** The last two come only from checks that the test gave. */
export const FINDING_KINDS = [
  'crash',
  'lostWrite',
  'race',
  'stuck',
  'leak',
  'invariant',
  'settled',
] as const

/** The likeliest to be a bug first. */
export const DOUBT_KINDS = [
  'errorBody',
  'unsentWrite',
  'droppedWrite',
  'silentFailure',
  'stoppedForGood',
  'stillPolling',
  'openStreams',
  'droppedRead',
  'leftOn',
  'duplicateId',
  'repeatedRequest',
  'postponedWrite',
  'offEarly',
  'lateFailure',
  'staleAnswer',
  'earlyInput',
  'lastWins',
  'listOrder',
] as const

export const GAP_KINDS = [
  'idleAction',
  'idleEpic',
  'idleRoute',
  'fixedTiming',
  'sharedState',
  'cutShort',
  'crowded',
  'unanswered',
  'notReplayed',
  'unjudged',
] as const

export type FindingKind = (typeof FINDING_KINDS)[number]
export type DoubtKind = (typeof DOUBT_KINDS)[number]
export type GapKind = (typeof GAP_KINDS)[number]

export interface Audit<
  State = unknown,
  Input extends Action = UnknownAction,
  Reduced extends Action = UnknownAction,
> extends Exploration<State, Input, Reduced> {
  /** What to leave out: kinds, the `id`s of findings and doubts, and paths of the state, such as `'rows.*.log'`. */
  ignore?: readonly (FindingKind | DoubtKind | GapKind | (string & {}))[]
  /** Whether the state says that it is loading, in place of the flags that the audit finds by itself. */
  isBusy?: (state: NotInferred<State>) => boolean
}

/** An audit of a recorded visit, whose inputs are replayed. It needs no `actions` of its own. */
export interface RecordedAudit<
  State = unknown,
  Input extends Action = UnknownAction,
  Reduced extends Action = UnknownAction,
>
  extends
    Omit<Audit<State, Input, Reduced>, 'actions'>,
    Partial<Pick<Audit<State, Input, Reduced>, 'actions'>> {
  recording: Recording
}

export interface Finding<Kind = FindingKind> {
  kind: Kind
  /** It outlasts seeds and edits, and `ignore` takes it. */
  id: string
  /** What went wrong, a drawing, the usual cure if the evidence shows one, and a test to paste. */
  message: string
  /** A file and line of the app's. */
  where: string
  /** The epic at fault: its name in the root, or its function's. Absent for a thunk. */
  epic?: string
  /** The set-up, and the fewest actions that were found to show it. */
  input: Timed<UnknownAction>[]
  /** The parts of the state that are wrong. */
  paths: string[]
  /** `simulateAsync({ ...subject, ...replay })` runs it again. */
  replay: Replay & { mayFail: boolean; strictErrors?: boolean }
}

/** What looks like a bug, but a correct program might do on purpose. */
export type Doubt = Finding<DoubtKind>

/** Something that the audit could not judge, and what to do about it. */
export interface Gap {
  kind: GapKind
  message: string
}

export interface Audited extends Explored {
  findings: Finding[]
  doubts: Doubt[]
  gaps: Gap[]
  /** The entries of `ignore` that matched nothing. */
  unusedIgnores: string[]
  coverage: Coverage & {
    /** How many schedules the sweep ran, before the `runs` random ones. */
    swept: number
  }
}
