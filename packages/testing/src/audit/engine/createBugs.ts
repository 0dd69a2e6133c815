import { MAX_UNCONFIRMED } from '../guesses/limits.ts'
import type { Evidence } from '../rules/Rule.ts'
import { severityOf } from '../rules/severity.ts'
import { failuresIn } from '../trace/requests.ts'
import { last, typeOf } from '../trace/Trace.ts'

/** All the evidence of one symptom that has one cause. */
export interface Bug {
  /** The most convincing. */
  evidence: Evidence
  /** The first, which gives the id: a better example must not change that. */
  first: Evidence
}

export interface Bugs {
  /** Each with the lesser bugs that it accounts for, which are not listed themselves. */
  worst: () => (Bug & { lesser: Bug[] })[]
  /** Whether confirming and shrinking this evidence could tell anything new. It is true only once for each case. */
  shouldInvestigate: (suspect: Evidence, isRandom: boolean) => boolean
  /** `shrunkFrom` is evidence that was added before, and that this one replaces. */
  add: (evidence: Evidence, shrunkFrom?: Evidence) => void
  /** The types of the actions that have set the epic to work, in any evidence of this cause. */
  triggersOf: (evidence: Evidence) => string[]
}

export function createBugs(): Bugs {
  const bugs: Bug[] = []
  const triggers = new Map<string, Set<string>>()
  /** For each cause and kind, the cases that have been investigated. */
  const tried = new Map<string, Set<string>>()

  const withCause = (causes: string[]): Bug[] =>
    bugs.filter(({ evidence, first }) =>
      [...evidence.causes, ...first.causes].some((it) => causes.includes(it)),
    )

  return {
    shouldInvestigate(suspect, isRandom) {
      for (const cause of suspect.causes)
        triggers.set(cause, (triggers.get(cause) ?? new Set()).add(triggerOf(suspect)))
      // A random schedule may show a worse symptom, but no better example, or reports would vary with the seed.
      const isNews = withCause(suspect.causes).every(({ evidence }) =>
        severityOf(suspect) === severityOf(evidence)
          ? !isRandom && isMoreConvincing(suspect, evidence)
          : severityOf(suspect) > severityOf(evidence),
      )
      const lead = `${suspect.kind} ${suspect.causes[0]}`
      const cases = tried.get(lead) ?? new Set()
      const name = `${suspect.trace.inputs.map(({ choice }) => choice).join()} ${flawsOf(suspect)[0]}`
      if (!isNews || cases.has(name) || (isRandom && cases.size >= MAX_UNCONFIRMED)) return false
      tried.set(lead, cases.add(name))
      return true
    },

    add(evidence, shrunkFrom) {
      const index = bugs.findIndex(({ first }) => first === shrunkFrom)
      if (index >= 0) bugs.splice(index, 1)
      const same = withCause(evidence.causes).find(
        (it) => severityOf(it.evidence) === severityOf(evidence),
      )
      if (!same) bugs.push({ evidence, first: evidence })
      else if (same.evidence === shrunkFrom || isMoreConvincing(evidence, same.evidence))
        same.evidence = evidence
    },

    worst() {
      const worseThan = ({ evidence }: Bug): Bug[] =>
        withCause([...evidence.causes, ...(evidence.partOf ?? [])]).filter(
          (it) => severityOf(it.evidence) > severityOf(evidence),
        )
      return bugs
        .filter((bug) => worseThan(bug).length === 0)
        .map((bug) => ({ ...bug, lesser: bugs.filter((it) => worseThan(it).includes(bug)) }))
    },

    triggersOf: ({ causes }) => causes.flatMap((it) => [...(triggers.get(it) ?? [])]),
  }
}

/** What makes an example less convincing, the gravest first: a failure, one action given twice, and more steps. */
function flawsOf({ trace }: Evidence): number[] {
  const choices = trace.inputs.flatMap(({ choice }) => choice ?? [])
  return [
    Number(failuresIn(trace).length > 0),
    Number(new Set(choices).size < choices.length),
    choices.length,
  ]
}

function isMoreConvincing(evidence: Evidence, other: Evidence): boolean {
  const theirs = flawsOf(other)
  const gains = flawsOf(evidence).map((flaw, index) => theirs[index]! - flaw)
  return (gains.find((gain) => gain !== 0) ?? 0) > 0
}

/** The type of the action that set the epic to work. */
export function triggerOf({ trace, epic, request }: Evidence): string {
  const until = request?.startedIn ?? Infinity
  const heard = last(trace.heard.filter(({ cause, turn }) => cause.epic === epic && turn <= until))
  if (heard && 'type' in Object(heard.action)) return typeOf(heard.action)
  return request?.after ?? String(last(trace.actions)?.action.type ?? 'start')
}
