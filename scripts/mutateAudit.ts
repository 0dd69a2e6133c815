// Mutation testing of the audit's rules, each against its own tests: `npm run mutate:audit -- [rule…]`.
import { existsSync, readdirSync } from 'node:fs'
import { Stryker } from '@stryker-mutator/core'

const RULES = 'packages/testing/src/audit/rules'
const MIN_SCORE = 85

interface Target {
  name: string
  source: string
  tests: string
}

/** A rule is a folder or a file. A file that several rules share has all their tests, unless it has its own. */
function toTarget(entry: string): Target {
  const name = entry.replace(/(Rule)?\.ts$/, '')
  const path = `${RULES}/${entry}`
  if (name === entry) return { name, source: `${path}/*.ts`, tests: `${path}/*.test.ts` }
  const own = path.replace(/\.ts$/, '.test.ts')
  return { name, source: path, tests: existsSync(own) ? own : `${RULES}/**/*.test.ts` }
}

async function mutate({ name, source, tests }: Target) {
  process.env.RULE_TESTS = tests
  const mutants = await new Stryker({
    mutate: [source, '!**/*.test.ts'],
    vitest: { configFile: 'packages/testing/vitest.mutation.config.ts', related: false },
    // A rule and its tables are made as the module loads, and they are logic too.
    ignoreStatic: false,
    // Beyond the time that the tests take with no mutant.
    timeoutMS: 5000,
    concurrency: 1,
    // Vitest checks no types, and rewriting every file for that takes seconds.
    disableTypeChecks: false,
    jsonReporter: { fileName: `reports/mutation/${name}.json` },
    // Stryker's own limit is for `core-epics`.
    thresholds: { high: MIN_SCORE, low: MIN_SCORE, break: null },
  }).runMutationTest()
  const count = (...statuses: string[]): number =>
    mutants.filter(({ status }) => statuses.includes(status)).length
  const [killed, survived] = [count('Killed', 'Timeout'), count('Survived', 'NoCoverage')]
  const score = (100 * killed) / (killed + survived)
  return { name, killed, timedOut: count('Timeout'), survived, score }
}

const targets = readdirSync(RULES)
  .filter((entry) => !entry.endsWith('.test.ts') && !['Rule.ts', 'rules.ts'].includes(entry))
  .map(toTarget)
const names = process.argv.slice(2)
const chosen = names.map((wanted) => {
  const target = targets.find(({ name }) => name === wanted)
  if (target) return target
  console.error(
    `There is no rule "${wanted}". Choose from: ${targets.map((it) => it.name).join(', ')}.`,
  )
  process.exit(1)
})

const results = []
for (const target of names.length > 0 ? chosen : targets) results.push(await mutate(target))

console.table(results.map((it) => ({ ...it, score: `${it.score.toFixed(1)}%` })))
const weak = results.filter(({ score }) => !(score >= MIN_SCORE)).map(({ name }) => name)
if (weak.length > 0) {
  console.error(`Fewer than ${MIN_SCORE}% of the mutants were killed in: ${weak.join(', ')}.`)
  process.exitCode = 1
}
