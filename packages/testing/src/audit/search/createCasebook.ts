import { triggerOf, type Evidence } from '../checks/Evidence.ts'
import { FINDING_KINDS } from '../types.ts'

/** What an audit has already looked into, so that it shrinks each bug once and reports it once. */
export interface Casebook {
  /** Without those that worse evidence of the same bug accounts for. */
  all: () => Evidence[]
  /** Whether it is a bug that has been added, or a suspect that has been looked into. */
  isClosed: (evidence: Evidence, wasDrawn: boolean) => boolean
  /** The types of the actions by which a bug has been seen to start. */
  triggersOf: (evidence: Evidence) => string[]
  noteTrigger: (evidence: Evidence) => void
  add: (evidence: Evidence) => void
  open: (suspect: Evidence) => void
}

/** After this many look-alikes of one symptom, a drawn one is not worth the runs. */
const MAX_OPENED = 8

export function isCertain({ kind }: Pick<Evidence, 'kind'>): boolean {
  return FINDING_KINDS.some((it) => it === kind)
}

/** One bug is told as a crash if something threw, or else as another finding, or else as a doubt. */
function rankOf(evidence: Evidence): number {
  const hasThrown = evidence.kind === 'crash' && evidence.sign.is !== 'epicEnded'
  return hasThrown ? 3 : isCertain(evidence) ? 2 : 1
}

export function createCasebook(): Casebook {
  const added: Evidence[] = []
  const ranks = new Map<string, number>()
  const opened = new Map<string, string[]>()
  const triggers = new Map<string, Set<string>>()
  const worstOf = (identities: string[]): number =>
    Math.max(0, ...identities.map((it) => ranks.get(it) ?? 0))
  const inputsOf = ({ trial }: Evidence): string =>
    trial.dispatched.map(({ choice }) => choice).join()

  const isKnown = (evidence: Evidence): boolean => worstOf(evidence.identity) >= rankOf(evidence)

  return {
    all: () =>
      added.filter(
        (evidence) =>
          worstOf([...evidence.identity, ...(evidence.partOf ?? [])]) === rankOf(evidence),
      ),
    triggersOf: ({ identity }) => identity.flatMap((it) => [...(triggers.get(it) ?? [])]),
    noteTrigger(evidence) {
      for (const it of evidence.identity)
        triggers.set(it, (triggers.get(it) ?? new Set()).add(triggerOf(evidence)))
    },
    isClosed(evidence, wasDrawn) {
      const cases = opened.get(evidence.identity[0]!) ?? []
      return (
        isKnown(evidence) ||
        (wasDrawn && cases.length >= MAX_OPENED) ||
        cases.includes(inputsOf(evidence))
      )
    },
    add(evidence) {
      if (isKnown(evidence)) return
      added.push(evidence)
      for (const it of evidence.identity) ranks.set(it, rankOf(evidence))
    },
    open(suspect) {
      const symptom = suspect.identity[0]!
      opened.set(symptom, [...(opened.get(symptom) ?? []), inputsOf(suspect)])
    },
  }
}
