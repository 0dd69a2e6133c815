import type { UnknownAction } from '@epickit/probe/values/actions.ts'
import type { Trial } from '../explore/runSchedule.ts'
import type { Check, FindingKind } from './types.ts'

/** What an audit has already looked into, so that it shrinks each bug once and reports it once. */
interface Casebook {
  /** Notes that these symptoms, after this trial's inputs, have been looked into. */
  close: (check: Check, about: string[], trial: Trial) => void
  /** Whether a symptom was looked into after inputs that this trial has too. */
  isClosed: (check: Check, about: string, trial: Trial) => boolean
  add: (kind: FindingKind, identity: string[]) => void
  /** Whether it is a bug that has been added. If so, the rest of its identity is now that bug's too. */
  has: (kind: FindingKind, identity: string[]) => boolean
}

/** After this many cases of one symptom, another is not worth the runs. */
const MAX_CASES = 8

export function createCasebook(): Casebook {
  const closed: { check: Check; about: string[]; inputs: unknown[] }[] = []
  const identities = new Set<string>()
  const add: Casebook['add'] = (kind, identity) =>
    identity.forEach((it) => identities.add(`${kind} ${it}`))

  return {
    add,
    close: (check, about, trial) => closed.push({ check, about, inputs: inputTypesOf(trial) }),
    isClosed(check, about, trial) {
      const cases = closed.filter((it) => it.check === check && it.about.includes(about))
      return (
        cases.length >= MAX_CASES ||
        cases.some(({ inputs }) => isAmong(inputs, inputTypesOf(trial)))
      )
    },
    has(kind, identity) {
      const isKnown = identity.some((it) => identities.has(`${kind} ${it}`))
      if (isKnown) add(kind, identity)
      return isKnown
    },
  }
}

function inputTypesOf({ dispatched }: Trial): unknown[] {
  return dispatched.map(({ action, choice }) => (action as Partial<UnknownAction>).type ?? choice)
}

function isAmong(some: unknown[], all: unknown[]): boolean {
  const count = (list: unknown[], item: unknown): number => list.filter((it) => it === item).length
  return some.every((item) => count(some, item) <= count(all, item))
}
