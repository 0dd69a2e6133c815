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
  const all = casebook
    .all()
    .filter((evidence) => !blindSpots.isUnsteady(evidence))
    .flatMap((evidence) => {
      const finding = toFinding(evidence, brief, auditedAt)
      const count = (counts.get(finding.id) ?? 0) + 1
      counts.set(finding.id, count)
      const nth = count === 1 ? '' : `#${count}`
      // Which of an epic's actions is met first depends on their order in `actions`.
      const ids = [finding.id, ...casebook.triggersOf(evidence).map((it) => idOf(evidence, it))]
      const isIgnored = ignore.includes(finding.kind) || ids.some((id) => ignore.includes(id + nth))
      return isIgnored ? [] : [{ ...finding, id: finding.id + nth }]
    })
    .sort((a, b) => a.input.length - b.input.length)

  const ofKinds = <Kind extends string>(kinds: readonly Kind[]): Finding<Kind>[] =>
    kinds.flatMap((kind) => all.filter((it) => it.kind === kind) as Finding<Kind>[])
  return { findings: ofKinds(FINDING_KINDS), doubts: ofKinds(DOUBT_KINDS) }
}
