import type { Runner } from '../../explore/createRunner.ts'
import type { RunOptions } from '../../explore/runSchedule.ts'
import type { Search } from '../../explore/Search.ts'
import { repliesInOrder, type NextReply } from '../../stubs/createRequestLog.ts'
import type { AuditSchedule } from '../trace/AuditSchedule.ts'
import type { Trace } from '../trace/Trace.ts'

/** How the sources and the rules get schedules run. */
export interface Runs {
  /** Reuses a recent run of the same schedule, and ends a new one early once it only repeats itself. */
  quick: (schedule: AuditSchedule) => Search<Trace>
  fresh: (schedule: AuditSchedule, options?: RunOptions) => Search<Trace>
  /** Ends all later runs at most this long after their last input. */
  limitTail: (ms: number) => void
}

interface Parts {
  runner: Runner
  setUpLength: number
  /** Makes a run's `onTurn`. */
  endRunWhen: () => RunOptions['onTurn']
  /** Called before each run. It throws if time is up. */
  checkTime: () => void
}

/** Enough for the runs of one pair of actions, which are compared with each other. */
const REMEMBERED = 40

export function createRuns({ runner, setUpLength, endRunWhen, checkTime }: Parts): Runs {
  const recent = new Map<string, Trace>()

  function* fresh(schedule: AuditSchedule, options?: RunOptions): Search<Trace> {
    checkTime()
    const nextReply = repliesByCause(schedule, setUpLength)
    const trace = yield* runner.attempt(schedule, { ...options, nextReply, onTurn: endRunWhen() })
    return Object.assign(trace, { schedule })
  }

  return {
    fresh,
    *quick(schedule) {
      const key = JSON.stringify([schedule.steps, schedule.replies, schedule.randomSeed])
      const trace = recent.get(key) ?? (yield* fresh(schedule, { mayCut: true }))
      recent.set(key, trace)
      if (recent.size > REMEMBERED) recent.delete(recent.keys().next().value!)
      // The same steps and replies may come with another baseline.
      return trace.schedule === schedule ? trace : { ...trace, schedule }
    },
    limitTail(ms) {
      runner.timing.maxTailMs = ms
      recent.clear()
    },
  }
}

/** A step's replies go to the requests that it leads to, whatever else is dispatched meanwhile. */
function repliesByCause({ steps, replies }: AuditSchedule, setUpLength: number): NextReply {
  const ofSteps = steps.map((step) => repliesInOrder(step.replies))
  const ofStart = repliesInOrder(replies)
  return (request) => (ofSteps[request.cause.input - setUpLength] ?? ofStart)(request)
}
