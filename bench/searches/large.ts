// How many of five planted races a default audit finds in a large root, and at what cost.
import { printTable, printTarget } from '../report.ts'
import type { Measured } from './measureOnce.ts'
import { RACING } from './planted.ts'
import { BASELINE, withKits } from './withKits.ts'

const SEEDS = [1, 2, 3]

function racesIn({ paths }: Measured): number {
  return RACING.filter((name) => paths.some((path) => path?.startsWith(`${name}.`))).length
}

await withKits((measureBefore, measureNow) => {
  const rounds = SEEDS.map((seed) => ({
    seed,
    before: measureBefore('audit', 'planted', seed),
    now: measureNow('audit', 'planted', seed),
  }))

  printTable('Five races among 400 epics and 400 actions', [
    ['Seed', 'Races', 'Findings', 'Swept', 'CPU seconds', `Races at ${BASELINE}`, 'CPU seconds'],
    ...rounds.map(({ seed, before, now }) => [
      ...[seed, racesIn(now), now.paths.length, now.swept!, now.seconds],
      ...[racesIn(before), before.seconds],
    ]),
  ])
  for (const { seed, before, now } of rounds) {
    printTarget(`Seed ${seed}: races found`, racesIn(now), 'at least', RACING.length)
    printTarget(`Seed ${seed}: CPU, over ${BASELINE}`, now.seconds / before.seconds, 'at most', 3)
  }
})
