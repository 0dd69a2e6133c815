import type { Evidence } from '../checks/Evidence.ts'
import { FINDING_KINDS } from '../types.ts'

/** What an audit has already looked into, so that it shrinks each bug once and reports it once. */
export interface Casebook {
  /** Without the doubts that a finding accounts for. */
  all: () => Evidence[]
  /** Whether it is a bug that has been added, or a suspect that has been cleared. */
  isClosed: (evidence: Evidence) => boolean
  add: (evidence: Evidence) => void
  clear: (suspect: Evidence) => void
}

/** After this many look-alikes of one symptom, another is not worth the runs. */
const MAX_CLEARED = 8

export function isCertain({ kind }: Pick<Evidence, 'kind'>): boolean {
  return FINDING_KINDS.some((it) => it === kind)
}

export function createCasebook(): Casebook {
  const added: Evidence[] = []
  const [certain, doubted] = [new Set<string>(), new Set<string>()]
  const cleared = new Map<string, string[]>()
  const isAmong = (known: Set<string>, { identity }: Evidence): boolean =>
    identity.some((it) => known.has(it))
  const inputsOf = ({ trial }: Evidence): string =>
    trial.dispatched.map(({ choice }) => choice).join()

  const isKnown = (evidence: Evidence): boolean =>
    isAmong(certain, evidence) || (!isCertain(evidence) && isAmong(doubted, evidence))

  return {
    all: () => added.filter((evidence) => isCertain(evidence) || !isAmong(certain, evidence)),
    isClosed(evidence) {
      const cases = cleared.get(evidence.identity[0]!) ?? []
      return isKnown(evidence) || cases.length >= MAX_CLEARED || cases.includes(inputsOf(evidence))
    },
    add(evidence) {
      if (isKnown(evidence)) return
      added.push(evidence)
      for (const it of evidence.identity) (isCertain(evidence) ? certain : doubted).add(it)
    },
    clear(suspect) {
      const symptom = suspect.identity[0]!
      cleared.set(symptom, [...(cleared.get(symptom) ?? []), inputsOf(suspect)])
    },
  }
}
