export { simulate } from './run/simulate.ts'
export { simulateAsync } from './run/simulateAsync.ts'
export { SimulationError, type FailureKind } from './run/SimulationError.ts'
export type { LoggedAction, Run, Scenario, Timeline } from './run/types.ts'
export type { Network, RouteAnswer, RouteRequest, Routes, SentRequest } from './network/types.ts'
export type { RespondAsyncOptions, RespondOptions } from './stubs/createRespond.ts'
export type { Reply } from './stubs/createRequestLog.ts'
export type { Tools } from './stubs/createTools.ts'
export { respond, respondAsync } from './stubs/respond.ts'
export type { Call } from '@epickit/probe/calls/Call.ts'

export { drawRun } from './expect/drawRun.ts'
export { expectActions, type ActionFilter } from './expect/expectActions.ts'
export { ExpectationError } from './expect/ExpectationError.ts'
export { expectState } from './expect/expectState.ts'

export { audit } from './audit/audit.ts'
export { expectNoFindings } from './audit/report/expectNoFindings.ts'
export type {
  Audit,
  Audited,
  Doubt,
  DoubtKind,
  Finding,
  FindingKind,
  Gap,
  GapKind,
  RecordedAudit,
} from './audit/types.ts'

export { ExplorationError } from './explore/ExplorationError.ts'
export { explore, exploreAsync } from './explore/explore.ts'
export type { Coverage, Exploration, Explored, Progress } from './explore/types.ts'

export { expectEmitted } from './replay/expectEmitted.ts'
export { expectReplayed } from './replay/expectReplayed.ts'
export { replay } from './replay/replay.ts'
export { replayEpic } from './replay/replayEpic.ts'
export { replayNetwork } from './replay/replayNetwork.ts'
export type {
  RecordedCall,
  RecordedDependencies,
  RecordedRequest,
  Recording,
} from '@epickit/probe/recording/types.ts'
