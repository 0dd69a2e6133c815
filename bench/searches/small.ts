// What a default exploration and a default audit cost, against the same runs of the bare app.
import { percentile, printTable } from '../report.ts'
import { measure } from './measure.ts'
import { subjects } from './subjects.ts'

const SEEDS = [1, 2, 3]

function medians(search: 'explore' | 'audit', name: string): number[] {
  const rounds = SEEDS.map((seed) => measure(search, name, seed))
  const times = rounds.map(({ seconds }) => seconds)
  const ratios = rounds.map(({ seconds, bareSeconds }) => seconds / bareSeconds)
  return [percentile(times, 50), percentile(ratios, 50)]
}

printTable('A default exploration and audit (CPU seconds)', [
  ['Subject', 'explore', 'Over bare', 'audit', 'Over bare'],
  ...Object.keys(subjects).map((name) => [
    name,
    ...medians('explore', name),
    ...medians('audit', name),
  ]),
])
