import type { KnownEpic } from '@epickit/probe/epics/createRoster.ts'
import type { Path } from '@epickit/probe/values/paths.ts'
import type { Search } from '../../explore/Search.ts'
import type { Activity } from '../../run/createSimulation.ts'
import type { DrawnRun } from '../report/drawRuns.ts'
import type { TestCode } from '../report/testCode.ts'
import type { AuditSchedule } from '../trace/AuditSchedule.ts'
import type { Flags } from '../trace/createFlags.ts'
import type { Noise } from '../trace/createNoise.ts'
import type { Pairing } from '../trace/pairRuns.ts'
import type { Input, LoggedRequest, Trace } from '../trace/Trace.ts'
import type { DoubtKind, FindingKind } from '../types.ts'

/** Finds, names and explains one sort of bug. */
export interface Rule {
  /** To compare the run with another, make this a generator and write `yield* context.run(…)`. */
  check: (trace: Trace, context: Context) => Evidence[] | Search<Evidence[]>
  /** For a bug that would keep a run from ending: makes a function that says, after each turn, to end it. */
  endRunWhen?: () => (activity: Activity) => boolean
}

/** What a rule has seen in one run. */
export interface Evidence {
  /** A kind that `types.ts` does not list is a doubt. */
  kind: FindingKind | DoubtKind | (string & {})
  /** Its row in `severity.ts`, if that is not its kind's. */
  symptom?: 'epicEnded' | 'mayRead'
  trace: Trace
  /** The epic at fault. */
  epic: KnownEpic | undefined
  /** The request that it is about. */
  request?: LoggedRequest
  /** Keys from `causesAt` or `causeIn`. Evidence that shares a key is one bug, and only the worst is told. */
  causes: string[]
  /** More keys, which only worse evidence merges by: this is left out if that has one of them. */
  partOf?: string[]
  /** Set if, while a random schedule is shrunk, this rule's evidence about another request is as good. */
  mayShiftBlame?: boolean
  /** The id is the kind, the action that set the epic to work, the route, and then this. */
  variant?: string
  /** In place of all of the id but its kind. */
  id?: string
  /** For a doubt that would be a finding but for a guess: that guess, and the option that settles it. */
  guess?: string
  /** For such a doubt, the finding's kind. Its id accepts the doubt too. */
  loweredFrom?: Evidence['kind']
  /** Called only for the evidence that is reported. */
  explain: (code: TestCode) => Explanation
}

export interface Explanation {
  headline: string
  /** Default: the evidence's own run, with its request. */
  runs?: DrawnRun[]
  /** Between the drawing and the cure. */
  details?: string
  /** The parts of the state that are wrong. */
  paths?: string[]
  /** Only if the trace shows that the code does not do it already. */
  cure?: string
  /** A file and line, if one says more than the epic's. */
  where?: string
  /** Code that fails while it is so. */
  test: string
}

/** What a rule has to work with, beside the trace. */
export interface Context {
  /** False on the first, cheap check of a run. New evidence is checked again with it true, and may then use more runs. */
  isConfirming: boolean
  /** Runs another schedule, such as `trace.schedule.baseline`. */
  run: (schedule: AuditSchedule, changes?: { untilMs: number }) => Search<Trace>
  /** Says which requests and turns of two runs are the same. */
  pair: (a: Trace, b: Trace) => Search<Pairing>
  noise: Noise
  flags: Flags
  isIgnored: (path: Path) => boolean
  /** A key for `causes`: this symptom, in any words, in this epic. If the epic is unknown, `otherwise` stands in. */
  causeIn: (symptom: string, epic: KnownEpic | undefined, otherwise?: string) => string
  /** Keys for `causes`, by which requests of one epic with this symptom are one bug if they share a route or a pipe. */
  causesAt: (symptom: string, request: LoggedRequest) => [byRoute: string, ...byPipe: string[]]
  /** Adds a gap, which should say what was left unjudged and why. */
  cannotJudge: (message: string) => void
  /** There if the audit is of a recording. */
  visitor?: Visitor
}

/** What a recording shows of the person, and the page, that gave the inputs. */
export interface Visitor {
  /** Whether the run could have happened in the browser. */
  couldHaveMade: (trace: Trace) => boolean
  /** Whether the state lacked something that the page may need before it offers that input. */
  mayHaveWaited: (trace: Trace, input: Input) => boolean
  /** Whether a flag, which that input turned on, is turned off by a recorded input that this run lacks. */
  wouldTurnOff: (trace: Trace, input: number, isOn: (state: unknown) => boolean) => boolean
}
