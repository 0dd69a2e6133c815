import { errorWithFrames } from '../compat/errorWithFrames.ts'
import { realWorkOf, type RealWork } from '../compat/realWorkOf.ts'
import { callSiteOf, type CallSite } from './callSite.ts'
import type { Owner } from './Owner.ts'
import { isWait } from './owners.ts'

export interface Job extends RealWork {
  site: () => CallSite
}

/** The asynchronous work that one run has started, a native `await` included. */
export interface WorkLog extends Pick<Owner, 'onWork' | 'onResolve' | 'before'> {
  /** Whether a promise may have been settled since this was last made false. */
  isStirred: boolean
  /** The real work that has yet to call back. */
  jobs: () => Job[]
  /** Whether the run still waits for a promise that was made outside it. */
  waitsForOutside: () => boolean
  /** Notes real work that Node has no resource for. */
  follow: (what: string, promise: Promise<unknown>) => Promise<unknown>
}

export interface WorkListener {
  /** The run has called `then` or used `await`, or has queued a real microtask. */
  onWait?: (kind: 'promise' | 'microtask', site: () => CallSite) => void
  /** Real work is calling back. */
  onCallback?: (job: Job) => void
  /** A promise from outside the run has settled. */
  onOutsideSettled?: (job: Job) => void
}

/** A promise's callback finds in `context` the cause that was there as the promise was made. */
export function createWorkLog(
  context: { cause: unknown },
  { onWait, onCallback, onOutsideSettled }: WorkListener,
): WorkLog {
  const promises = new Map<number, unknown>()
  const jobs = new Map<unknown, Job>()
  const outsideWaits = new Map<number, Job>()

  const log: WorkLog = {
    isStirred: false,
    waitsForOutside: () => [...outsideWaits.values()].some(isAppsWait),
    jobs: () => [...jobs.values()].filter((job) => job.isDue()),
    onResolve: () => (log.isStirred = true),

    onWork(id, type, triggerId, resource) {
      log.isStirred = true
      if (type === 'Microtask' || type === 'TickObject') return onWait?.('microtask', here())
      if (type !== 'PROMISE') {
        const work = realWorkOf(type, resource)
        return work && jobs.set(id, { ...work, site: here() })
      }
      promises.set(id, context.cause)
      if (!isWait(triggerId)) return
      onWait?.('promise', here())
      if (promises.has(triggerId)) return
      const what = 'to wait for a promise that was made outside the run'
      outsideWaits.set(id, {
        what,
        isBrief: false,
        isDue: () => true,
        site: here(),
      })
    },

    before(id) {
      context.cause = promises.get(id) ?? context.cause
      const wait = outsideWaits.get(id)
      if (wait && outsideWaits.delete(id)) onOutsideSettled?.(wait)
      const job = jobs.get(id)
      if (job?.isDue()) onCallback?.(job)
      if (!job?.callsBackOften) jobs.delete(id)
    },

    follow(what, promise) {
      jobs.set(promise, { what, isBrief: true, isDue: () => true, site: here() })
      return promise.finally(() => jobs.delete(promise))
    },
  }
  return log
}

/** Node and the test runner wait for promises of their own, as when the app logs. */
export function isAppsWait({ site }: Job): boolean {
  return site().where !== undefined && !site().isBystander
}

/** Takes the stack now, and reads it only if asked, which is the dear part. */
function here(): () => CallSite {
  const origin = errorWithFrames(30)
  let site: CallSite | undefined
  return () => (site ??= callSiteOf(origin))
}
