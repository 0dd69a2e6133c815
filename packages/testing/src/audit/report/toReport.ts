import type { Brief } from '../../explore/checkExploration.ts'
import type { Notes } from '../search/searchForBugs.ts'
import { DOUBT_KINDS, FINDING_KINDS, type Audited, type Finding } from '../types.ts'
import { toFinding } from './toFinding.ts'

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
    .map((evidence) => {
      const finding = toFinding(evidence, brief, auditedAt)
      const count = (counts.get(finding.id) ?? 0) + 1
      counts.set(finding.id, count)
      return count === 1 ? finding : { ...finding, id: `${finding.id}#${count}` }
    })
    .filter(({ id, kind }) => !ignore.includes(id) && !ignore.includes(kind))
    .sort((a, b) => a.input.length - b.input.length)

  const ofKinds = <Kind extends string>(kinds: readonly Kind[]): Finding<Kind>[] =>
    kinds.flatMap((kind) => all.filter((it) => it.kind === kind) as Finding<Kind>[])
  return { findings: ofKinds(FINDING_KINDS), doubts: ofKinds(DOUBT_KINDS) }
}
