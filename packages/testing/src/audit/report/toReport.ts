import type { Brief } from '../../explore/checkExploration.ts'
import type { Notes } from '../search/searchForBugs.ts'
import { DOUBT_KINDS, FINDING_KINDS, type Audited, type Finding } from '../types.ts'
import { idOf, toFinding } from './toFinding.ts'

interface Options {
  ignore: readonly string[]
  auditedAt: string
}

/** What has been found so far, the worst first. */
export function toReport(
  brief: Brief,
  { casebook, blindSpots }: Notes,
  { ignore, auditedAt }: Options,
): Pick<Audited, 'findings' | 'doubts'> {
  const counts = new Map<string, number>()
  const found = casebook
    .all()
    .filter((evidence) => !blindSpots.isUnsteady(evidence))
    .map((evidence) => {
      const finding = toFinding(evidence, brief, auditedAt)
      const count = (counts.get(finding.id) ?? 0) + 1
      counts.set(finding.id, count)
      const nth = count === 1 ? '' : `#${count}`
      // Which of an epic's actions is met first depends on their order in `actions`.
      const aliases = casebook.triggersOf(evidence).map((it) => idOf(evidence, it) + nth)
      return { finding: { ...finding, id: finding.id + nth }, aliases }
    })

  // Each id accepts one finding: the one that has it, or else one that could have had it.
  const accepted = new Set(
    ignore.map(
      (id) =>
        found.find(({ finding }) => finding.id === id) ??
        found.find(({ finding, aliases }) => aliases.includes(id) && !ignore.includes(finding.id)),
    ),
  )
  const all = found
    .filter((it) => !accepted.has(it) && !ignore.includes(it.finding.kind))
    .map(({ finding }) => finding)
    .sort((a, b) => a.input.length - b.input.length)

  const ofKinds = <Kind extends string>(kinds: readonly Kind[]): Finding<Kind>[] =>
    kinds.flatMap((kind) => all.filter((it) => it.kind === kind) as Finding<Kind>[])
  return { findings: ofKinds(FINDING_KINDS), doubts: ofKinds(DOUBT_KINDS) }
}
