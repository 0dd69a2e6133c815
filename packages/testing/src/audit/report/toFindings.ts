import type { CheckedOptions } from '../../explore/checkExploration.ts'
import { triggerOf, type Bug } from '../engine/createBugs.ts'
import type { Progress } from '../engine/Progress.ts'
import type { Evidence } from '../rules/Rule.ts'
import { isFinding, severityOf } from '../rules/severity.ts'
import type { Audited, Doubt, Finding } from '../types.ts'
import { toFinding } from './toFinding.ts'

/** What has been found so far and is not ignored, the worst first. */
export function toFindings(
  options: CheckedOptions,
  { bugs, blindSpots, ignored }: Progress,
  auditedAt: string,
): Pick<Audited, 'findings' | 'doubts'> {
  const counts = new Map<string, number>()

  /** Which of an epic's actions is met first depends on their order in `actions`, so any may be in an id. */
  const idsOf = ({ evidence, first }: Bug): string[] =>
    [first, evidence, { ...first, kind: first.loweredFrom ?? first.kind }].flatMap((it) =>
      bugs.triggersOf(it).map((trigger) => idOf(it, trigger)),
    )

  const found = bugs
    .worst()
    .filter(({ evidence }) => !blindSpots.restsOnSharedState(evidence.trace, evidence.epic))
    .map((bug) => {
      const { evidence, first, lesser } = bug
      const id = idOf(first, triggerOf(first))
      const count = (counts.get(id) ?? 0) + 1
      counts.set(id, count)
      const nth = count === 1 ? '' : `#${count}`
      // An id in `ignore` also accepts a worse symptom of its cause. But a doubt's accepts no finding, and only a crash's a crash.
      const alike = lesser.filter((it) => classOf(it.evidence) === classOf(evidence))
      return {
        evidence,
        id: id + nth,
        aliases: [bug, ...alike].flatMap(idsOf).map((it) => it + nth),
      }
    })

  // Each id accepts one finding: the one that has it, or else one that could have had it.
  const accepted = ignored.entries.map((entry) => {
    const match =
      found.find(({ id }) => id === entry) ??
      found.find(({ id, aliases }) => aliases.includes(entry) && !ignored.entries.includes(id))
    return match && ignored.has(entry) ? match : undefined
  })
  const all = found
    .filter((it) => !accepted.includes(it))
    .map(({ evidence, id }) => toFinding(evidence, id, options, auditedAt))
    .sort((a, b) => severityOf(b) - severityOf(a) || a.input.length - b.input.length)
  return {
    findings: all.filter(isFinding) as Finding[],
    doubts: all.filter((it) => !isFinding(it)) as Doubt[],
  }
}

/** From what the app does, which no seed, line number or renamed function changes. */
function idOf({ kind, id, request, variant }: Evidence, trigger: string): string {
  return id === undefined
    ? [kind, trigger, request?.route, variant].filter(Boolean).join(':')
    : `${kind}:${id}`
}

function classOf(evidence: Evidence): 'thrown' | 'finding' | 'doubt' {
  if (!isFinding(evidence)) return 'doubt'
  return (evidence.symptom ?? evidence.kind) === 'crash' ? 'thrown' : 'finding'
}
