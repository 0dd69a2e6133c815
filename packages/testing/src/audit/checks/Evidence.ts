import type { KnownEpic } from '@epickit/probe/epics/createRoster.ts'
import type { Path } from '@epickit/probe/values/paths.ts'
import type { Dispatched, Trial } from '../../explore/runSchedule.ts'
import type { Exchange } from '../../stubs/createExchanges.ts'
import type { DoubtKind, FindingKind } from '../types.ts'
import type { Overtaking } from './findOvertaking.ts'
import type { Flag } from './namedFlags.ts'

/** What a check has seen. It is data, which the report puts into words. */
export interface Evidence<Seen = Sign> {
  kind: FindingKind | DoubtKind
  sign: Seen
  trial: Trial
  epic: KnownEpic | undefined
  /** The request at the heart of it. */
  request?: Exchange
  /** Two pieces of evidence that share one of these are one bug. The first stays as its schedule shrinks. */
  identity: string[]
  /** Worse evidence with one of these identities accounts for this too. */
  partOf?: string[]
}

export interface Stuck extends Flag {
  /** The index of the action that turned it on, or -1 if it has been on from the start. */
  onBy: number
}

/** `calm` has the same inputs, each after the last has come to rest. */
interface Spacing {
  calm: Trial
  input: Dispatched
}

interface Signs {
  /** The run failed by itself. */
  failure: { isUncaught?: boolean; place?: string }
  epicEnded: { input: Dispatched }
  stopped: { stop: Dispatched; again: Dispatched }
  loop: { count: number }
  pileUp: { what: 'timers' | 'subscriptions'; name: string; inputs: Dispatched[] }
  race: {
    overtaking: Overtaking
    places: [whole: Path, exact: Path][]
    rival?: Exchange
    after?: Dispatched
    isSuperseded: boolean
    isOverwrite: boolean
  }
  stuck: { flags: Stuck[]; fate: 'failed' | 'cancelled' | 'answered' | 'ended' | 'unsent' }
  lostWrite: { next?: Exchange; input?: Dispatched }
  silentFailure: { success: Trial; path?: Path }
  unsentWrite: Spacing
  stillPolling: Spacing
  postponed: Spacing & { byMs: number }
  staleData: Spacing & { path: Path }
  stillborn: object
  duplicate: { path: Path; id: unknown }
  repeated: { first: Exchange }
  offEarly: { flag: Flag }
}

export type SignName = keyof Signs
export type Sign<Name extends SignName = SignName> = {
  [Each in Name]: { is: Each } & Signs[Each]
}[Name]

/** The type of the action that set the epic to work. */
export function triggerOf({ trial, epic, request }: Evidence): string {
  const heard = trial.trace.heard
    .filter(({ cause, step }) => cause.epic === epic && step <= (request?.startedIn ?? Infinity))
    .pop()
  const type: unknown =
    (Object(heard?.action) as { type?: unknown }).type ??
    request?.after ??
    trial.run.actions[trial.run.actions.length - 1]?.action.type ??
    'start'
  return String(type)
}
