// One search by one kit, printed as JSON. Each kit changes its process, so each gets its own.
import type * as Kit from '@epickit/testing'
import { planted } from './planted.ts'
import { dependencies, subjects } from './subjects.ts'

export interface Measured {
  seconds: number
  /** The first path of each finding. */
  paths: (string | undefined)[]
  swept?: number
}

const [entry, search, name, seed] = process.argv.slice(2)
const kit = (await import(entry!)) as typeof Kit
const subject =
  name === 'planted' ? planted : { ...subjects[name as keyof typeof subjects], dependencies }
const options = { ...subject, seed: Number(seed) } as Kit.Audit

const start = process.cpuUsage()
const audited = search === 'audit' ? await kit.audit(options) : void kit.explore(options)
const { user, system } = process.cpuUsage(start)

const measured: Measured = {
  seconds: (user + system) / 1e6,
  paths: audited?.findings.map(({ paths }) => paths[0]) ?? [],
  swept: audited?.coverage.swept,
}
process.stdout.write(JSON.stringify(measured))
