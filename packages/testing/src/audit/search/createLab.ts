import type { Roster } from '@epickit/probe/epics/createRoster.ts'
import type { Brief } from '../../explore/checkExploration.ts'
import type { Runner } from '../../explore/createRunner.ts'
import type { Trial } from '../../explore/runSchedule.ts'
import { repliesInOrder, type NextReply } from '../../stubs/createExchanges.ts'
import type { AuditSchedule, Lab } from '../checks/Check.ts'
import { createFlags } from '../checks/createFlags.ts'
import { whenLooping } from '../checks/loopCheck.ts'
import { pathsMatching } from '../checks/pathsMatching.ts'
import type { Audit } from '../types.ts'
import type { Visit } from '../visit/createVisit.ts'

/** Enough for the runs of one pair of actions, which are compared with each other. */
const MAX_REMEMBERED = 40

export function createLab(
  brief: Brief,
  runner: Runner,
  { roster, visit }: { roster: Roster; visit?: Visit },
  { ignore = [], isBusy }: Pick<Audit, 'ignore' | 'isBusy'>,
): Lab {
  const isIgnored = pathsMatching(ignore)
  const recent = new Map<string, Trial>()

  const attempt: Lab['attempt'] = (schedule, options) =>
    runner.attempt(schedule, {
      ...options,
      nextReply: repliesByCause(schedule, brief.plan.input.length),
      onStep: whenLooping(),
    })

  const ownerOf: Lab['ownerOf'] = (epic, otherwise) =>
    epic ? `#${roster.epics.indexOf(epic)}` : otherwise

  return {
    attempt,
    *run(schedule, isThorough) {
      if (isThorough) return yield* attempt(schedule, {})
      const key = JSON.stringify([schedule.steps, schedule.replies, schedule.randomSeed])
      const trial = recent.get(key) ?? (yield* attempt(schedule, { mayCut: true }))
      recent.set(key, trial)
      if (recent.size > MAX_REMEMBERED) recent.delete(recent.keys().next().value!)
      return trial
    },
    limitTail(ms) {
      runner.timing.maxTailMs = ms
      recent.clear()
    },
    startDate: Number(brief.plan.startDate ?? 0),
    isIgnored,
    flags: createFlags(isIgnored, isBusy),
    visitor: visit?.visitor,
    ownerOf,
    identify: (symptom, { route, cause: { epic, branch } }) => [
      `${symptom} ${ownerOf(epic, '')} ${route}`,
      ...(epic ? [`${symptom} ${ownerOf(epic, '')} pipe ${branch}`] : []),
    ],
  }
}

/** A step's replies go to the requests that it leads to, whatever else is dispatched meanwhile. */
function repliesByCause({ steps, replies }: AuditSchedule, setUpLength: number): NextReply {
  const ofSteps = steps.map((step) => repliesInOrder(step.replies))
  const ofStart = repliesInOrder(replies)
  return (request) => (ofSteps[request.cause.input - setUpLength] ?? ofStart)(request)
}
