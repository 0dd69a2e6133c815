// How many generated programs get the verdict that is true of them. Takes a first seed and a count.
import { audit } from '@epickit/testing'
/* eslint-disable no-restricted-imports -- The generator belongs to the tests, and is not published. */
import { judge, type Verdict } from '../packages/testing/test/generator/judge.ts'
import { programOf } from '../packages/testing/test/generator/programOf.ts'
/* eslint-enable no-restricted-imports */
import { printTable } from './report.ts'

const [first = 0, count = 200] = process.argv.slice(2).map(Number)
if (!Number.isInteger(first) || !Number.isInteger(count) || count < 1) {
  console.error('Give a first seed and a count, as whole numbers: npm run bench -- catchRate 0 200')
  process.exit(1)
}

const results: { truth: string; outcome: Verdict['outcome'] }[] = []
for (let seed = first; seed < first + count; seed++) {
  const program = programOf(seed)
  const { outcome, explanation } = judge(program, await audit({ ...program.options, runs: 0 }))
  results.push({ truth: program.bug?.kind ?? 'correct', outcome })
  if (outcome === 'missed' || outcome === 'false')
    console.log(`${outcome}, seed ${seed}: ${explanation}`)
}

function rowOf(title: string, some: typeof results): (string | number)[] {
  const tally = (wanted: string) => some.filter(({ outcome }) => outcome === wanted).length
  return [title, some.length, ...['caught', 'missed', 'false'].map(tally)]
}

const truths = [...new Set(results.map(({ truth }) => truth))].sort()
printTable(`The sweep's verdicts on the programs of seeds ${first} to ${first + count - 1}`, [
  ['Truth', 'Programs', 'Caught', 'Missed', 'False'],
  ...truths.map((it) =>
    rowOf(
      it,
      results.filter(({ truth }) => truth === it),
    ),
  ),
  rowOf('all', results),
])
