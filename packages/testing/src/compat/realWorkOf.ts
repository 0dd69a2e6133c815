import { isPromise } from '@epickit/probe/values/kinds.ts'

/** Work that goes on in real time. */
export interface RealWork {
  what: string
  /** Whether it will end soon by itself. */
  isBrief: boolean
  /** Whether it still has to call back. Not if it was cleared, or was done at once. */
  isDue: () => boolean
  callsBackOften?: boolean
}

/** What Node's resources have, each kind some of it. */
interface Resource {
  hasRef: () => boolean
  _destroyed?: boolean
  _idleTimeout: number
  _repeat?: number | null
  run?: (...args: unknown[]) => unknown
  buffer?: unknown
}

/** A timer this short only yields to the event loop. A longer one may be a time limit. */
const BRIEF_MS = 10

/** What one of Node's asynchronous resources stands for, if the virtual clock cannot see it. */
export function realWorkOf(type: string, given: object): RealWork | undefined {
  const resource = given as Resource
  const brief = (what: string, isDue = () => true): RealWork => ({ what, isBrief: true, isDue })
  // What does not keep the process alive is housekeeping, which nobody waits for.
  const isLive = (): boolean => !resource._destroyed && resource.hasRef()

  if (type === 'Timeout' || type === 'Immediate') {
    const what = 'a real timer, from node:timers or taken from the global before the run'
    return { what, isBrief: !(resource._idleTimeout > BRIEF_MS || resource._repeat), isDue: isLive }
  }
  if (type === 'MESSAGEPORT')
    return { what: 'a message channel', isBrief: false, isDue: () => resource.hasRef() }
  if (/^(FSREQ|FILEHANDLECLOSEREQ)/.test(type)) return brief('a file operation')
  if (/^(GET\w+INFO|QUERYWRAP|QueuedRequest)/.test(type)) return brief('a network operation')
  if (/^(PROCESSWRAP|WORKER)$/.test(type)) return brief('a process or a worker')
  if (type === 'ZLIB')
    return { ...brief('a compression', () => Boolean(resource.buffer)), callsBackOften: true }
  if (/^[A-Z\d]+REQUEST$/.test(type) && resource.run)
    return brief('a Web Crypto operation', watchCryptoJob(resource))
  return undefined
}

/**
 * Returns whether a crypto job has yet to call back. The same class serves `pbkdf2Sync`, whose `run`
 * returns the result. A job that goes on in the background returns nothing, or a promise.
 */
function watchCryptoJob(job: Resource): () => boolean {
  const { run } = job
  let isUnderWay = false
  job.run = (...args) => {
    const result = run!.apply(job, args)
    isUnderWay = result === undefined || isPromise(result)
    return result
  }
  return () => isUnderWay
}
