// What a default exploration and a default audit cost, against an earlier release.
import { percentile, printTable, printTarget } from '../report.ts'
import { subjects } from './subjects.ts'
import { BASELINE, withKits } from './withKits.ts'

const SEEDS = [1, 2, 3]

await withKits((before, now) => {
  const rows = Object.keys(subjects).map((name) => {
    const [explore, audit] = (['explore', 'audit'] as const).map((search) => {
      // They take turns, so that a busy machine slows both alike.
      const pairs = SEEDS.map((seed) => [before, now].map((it) => it(search, name, seed).seconds))
      const medianOf = (index: number): number =>
        percentile(
          pairs.map((pair) => pair[index]!),
          50,
        )
      return { seconds: medianOf(1), ratio: medianOf(1) / medianOf(0) }
    })
    return { name, explore: explore!, audit: audit! }
  })

  printTable('A default exploration and audit (CPU seconds)', [
    ['Subject', 'explore', `Over ${BASELINE}`, 'audit', `Over ${BASELINE}`],
    ...rows.map(({ name, explore, audit }) => [
      name,
      ...[explore.seconds, explore.ratio, audit.seconds, audit.ratio],
    ]),
  ])
  for (const { name, explore, audit } of rows) {
    printTarget(`${name}: an exploration, over ${BASELINE}`, explore.ratio, 'at most', 1.1)
    printTarget(`${name}: an audit, over ${BASELINE}`, audit.ratio, 'at most', 1.5)
  }
})
