export { simulate } from './run/simulate.ts'
export { simulateAsync } from './run/simulateAsync.ts'
export { SimulationError, type FailureKind } from './run/SimulationError.ts'
export type { LoggedAction, Run, Scenario, Timeline } from './run/types.ts'
export type { Reply, RespondOptions, Tools } from './stubs/createTools.ts'
export type { Call } from './stubs/watchCalls.ts'

export { drawRun } from './expect/drawRun.ts'
export { expectActions, type ActionFilter } from './expect/expectActions.ts'
export { ExpectationError } from './expect/ExpectationError.ts'
export { expectState } from './expect/expectState.ts'

export { ExplorationError } from './explore/ExplorationError.ts'
export { explore, type Exploration } from './explore/explore.ts'

export { expectReplayed } from './record/expectReplayed.ts'
export { replay } from './record/replay.ts'
export type { RecordedCall, RecordedDependencies } from './record/types.ts'
