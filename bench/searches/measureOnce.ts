// One search, and then as many runs of the bare app, printed as JSON.
import { audit, explore, type Audit } from '@epickit/testing'
import type { Action, Middleware } from 'redux'
import { planted } from './planted.ts'
import { runBare, type Played } from './runBare.ts'
import { dependencies, subjects } from './subjects.ts'

export interface Measured {
  seconds: number
  bareSeconds: number
  runs: number
  /** The first path of each finding. */
  paths: (string | undefined)[]
}

const [search, name, seed] = process.argv.slice(2)
const subject = (
  name === 'planted' ? planted : { ...subjects[name as keyof typeof subjects], dependencies }
) as Audit
const offered = new Set<unknown>(subject.actions)
const runs: Played[] = []

/** Called for each run. */
function middleware(): Middleware[] {
  const run: Played = { inputs: [], untilMs: 0 }
  runs.push(run)
  const noteTimes: Middleware = () => (next) => (action) => {
    run.untilMs = Date.now()
    if (offered.has(action)) run.inputs.push([run.untilMs, action as Action])
    return next(action)
  }
  return [noteTimes]
}

async function cpuSecondsOf(work: () => unknown): Promise<number> {
  const start = process.cpuUsage()
  await work()
  const { user, system } = process.cpuUsage(start)
  return (user + system) / 1e6
}

const options = { ...subject, middleware, seed: Number(seed), onProgress() {} }
let paths: Measured['paths'] = []
const seconds = await cpuSecondsOf(async () => {
  if (search === 'explore') explore(options)
  else paths = (await audit(options)).findings.map((finding) => finding.paths[0])
})
const bareSeconds = await cpuSecondsOf(() => runBare(subject, runs))
process.stdout.write(
  JSON.stringify({ seconds, bareSeconds, runs: runs.length, paths } satisfies Measured),
)
