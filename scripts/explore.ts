// The explorations of `npm run test:slow`, at full length: `npm run explore -- [schedules] [seed]`.
import { spawnSync } from 'node:child_process'

const [runs = '100000', seed = String(Math.floor(Math.random() * 1e9))] = process.argv.slice(2)

console.log(`Exploring ${runs} schedules for each subject, with the seed ${seed}.`)
const { status } = spawnSync('npm run test:slow -- explore.test', {
  shell: true,
  stdio: 'inherit',
  env: { ...process.env, EXPLORE_RUNS: runs, EXPLORE_SEED: seed },
})
process.exitCode = status ?? 1
