import type { Audited, Doubt, Finding } from '../../src/index.ts'
import type { Bug, Program } from './types.ts'

export interface Verdict {
  /** `caught` and `clean` are right. `missed` and `false` are wrong. */
  outcome: 'caught' | 'missed' | 'clean' | 'false'
  /** The program, its truth, and what the audit said. */
  explanation: string
}

/** A planted bug must be told as what it is, and a correct program must have no finding. */
export function judge(
  { bug, description }: Pick<Program, 'bug' | 'description'>,
  { findings, doubts }: Pick<Audited, 'findings' | 'doubts'>,
): Verdict {
  const explanation = [
    description,
    `truth: ${bug ? describeBug(bug) : 'correct'}`,
    `findings: ${describeAll(findings)}`,
    `doubts: ${describeAll(doubts)}`,
  ].join('\n  ')
  if (!bug) return { outcome: findings.length === 0 ? 'clean' : 'false', explanation }

  const isTold = [...findings, ...doubts].some((told) => tells(told, bug))
  return { outcome: isTold ? 'caught' : 'missed', explanation }
}

function tells({ kind, paths = [] }: Finding | Doubt, bug: Bug): boolean {
  if (kind === bug.otherKind) return true
  const isAtPath =
    !bug.path || paths.some((path) => `${path.replace('[', '.')}.`.startsWith(`${bug.path}.`))
  return (kind === bug.kind || kind === bug.doubt) && isAtPath
}

function describeBug({ kind, path, otherKind, doubt }: Bug): string {
  return [path ? `${kind} at ${path}` : kind, otherKind, doubt].filter(Boolean).join(', or ')
}

function describeAll(told: (Finding | Doubt)[]): string {
  return told.map(({ kind, paths = [] }) => [kind, ...paths].join(' ')).join(', ') || 'none'
}
