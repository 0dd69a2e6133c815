import { listOf } from '@epickit/probe/values/listOf.ts'
import type { CheckedOptions } from '../../explore/checkExploration.ts'
import type { Progress } from '../engine/Progress.ts'
import { MAX_CHAIN, MAX_REQUESTS } from '../guesses/limits.ts'
import type { Gap, GapKind } from '../types.ts'

/** What the audit could not judge. If time ran out, idle actions, epics and routes are not listed: it may not have reached them. */
export function toGaps(
  { actions, given }: CheckedOptions,
  { roster, blindSpots, visit }: Progress,
): Gap[] {
  const { offered, tooManyRequests, longChains, wokenEpics, routes, timings, sharedState } =
    blindSpots
  const { isCutShort, crowded, unjudged } = blindSpots
  const gaps = (kind: GapKind, messages: (string | false)[]): Gap[] =>
    messages.filter((message) => message !== false).map((message) => ({ kind, message }))
  const nameOf = (choice: number | undefined): string => {
    if (choice === undefined) return 'The start'
    const [, recorded] = (visit && given.recording?.input[choice - visit.firstChoice]) ?? []
    if (recorded)
      return `recording.input[${choice - visit!.firstChoice}] (${String(recorded.type)})`
    const { type } = Object(offered.get(choice)?.action) as { type?: string }
    return `actions[${choice}]${type === undefined ? '' : ` (${String(type)})`}`
  }

  const idle = [
    ...gaps(
      'idleAction',
      [...actions.slice(0, visit?.firstChoice).keys()].map((choice) =>
        !offered.has(choice)
          ? `${nameOf(choice)} was never possible. Reach a state that allows it, with \`input\`, \`preloadedState\` or another action.`
          : !offered.get(choice)!.hasEffect &&
            `${nameOf(choice)} changed nothing and woke no epic. Check its type, or reach a state in which it matters.`,
      ),
    ),
    ...gaps(
      'idleEpic',
      roster.epics.map(
        (epic) =>
          epic.hearsActions &&
          !wokenEpics.has(epic) &&
          `The epic "${epic.name}"${epic.where ? `, at ${epic.where},` : ''} never heard an action. Offer one that it listens to.`,
      ),
    ),
    ...gaps(
      'idleRoute',
      [...routes].map(
        ([route, isAsked]) =>
          !isAsked &&
          `The route "${route}" was never asked. Check its method and path, or offer the action that leads to it.`,
      ),
    ),
  ]

  const leftOut = [...blindSpots.leftOutInputs].sort((a, b) => a - b)
  const isMostLeftOut = leftOut.length > 0 && leftOut.length * 2 >= (visit?.actions.length ?? 0)
  const missed = isMostLeftOut ? undefined : visit?.missedRoutes(leftOut.length > 0)
  const { unreached = [], unasked = [] } = missed ?? {}
  return [
    ...gaps('unanswered', describeUnanswered(blindSpots.unanswered)),
    ...gaps(
      'unanswered',
      [...(visit?.crashesOnSecrets ?? [])].map(
        (error) =>
          `A replay throws "${error}" on a secret that the recording hides, so nothing after that was judged. Put a made-up value of the right form in place of that \`[redacted]\`.`,
      ),
    ),
    ...gaps(isMostLeftOut ? 'notReplayed' : 'cutShort', [
      leftOut.length > 0 &&
        `A replay ends early, so ${leftOut.length} of the recording's inputs were left out, the first of them ${nameOf(leftOut[0])}. Mend the crash, or the \`unanswered\` request, that ends it.`,
    ]),
    ...gaps('notReplayed', [
      unreached.length > 0 &&
        `A replay does not get past ${listOf(unreached)}, though the visit did. If the epics have changed, record again. If not, look for an \`unanswered\` request, a \`[redacted]\` value that stops them, a reply of the test's own that leads elsewhere, or a cause that was not recorded, such as one in \`ignoreActions\`. What a component or a thunk sends is not audited.`,
    ]),
    ...gaps('cutShort', [
      !!given.recording?.isFull &&
        'The recording was full, so only the beginning of the visit was audited. Record a shorter visit, or leave inputs out with `ignoreActions`.',
      isCutShort &&
        'Time ran out before the sweep was done. Raise `timeLimitMs`, or split the audit by feature.',
      ...[...tooManyRequests].map(
        (choice) =>
          `${nameOf(choice)} makes more than ${MAX_REQUESTS} different requests, and the sweep failed only the first ${MAX_REQUESTS}. Audit its epics in smaller groups.`,
      ),
      ...[...longChains].map(
        (route) =>
          `Requests to ${route} follow each other more than ${MAX_CHAIN} times, and those runs were not judged. Let its answers lead to an end sooner.`,
      ),
    ]),
    ...gaps(
      'sharedState',
      [...sharedState].map(
        ([choice, { types }]) =>
          `${nameOf(choice)} went differently the second time${describeChange(types)}, so nothing that rests on it is reported. Something is kept between runs, such as a cache or a client at module level: make or reset it in the \`dependencies\` function.`,
      ),
    ),
    ...gaps(
      'fixedTiming',
      [...timings].map(
        ([name, isVaried]) =>
          !isVaried &&
          `${name} answers at once or at a pinned time, so its order was never varied. Use a route with no \`afterMs\`, or \`respond\`.`,
      ),
    ),
    ...gaps(
      'crowded',
      [...crowded].map(
        (name) =>
          `So many actions meet in ${name} that only some of their pairs were overlapped. Audit them in smaller groups, or \`ignore\` that path if it does not matter.`,
      ),
    ),
    ...gaps('unjudged', [...unjudged]),
    ...gaps('idleRoute', [
      unasked.length > 0 &&
        `No epic asks for ${listOf(unasked)} in a replay, though the visit did. What a component or a thunk sends is not audited. If an epic should have, look for a \`[redacted]\` value that stops it.`,
    ]),
    ...(isCutShort ? [] : idle),
  ]
}

function describeChange([was = 'nothing', is = 'nothing']: unknown[]): string {
  return was === is ? '' : ` (${String(is)} came in place of ${String(was)})`
}

/** One for all the requests that differ only in their numbers, their query or their arguments. */
function describeUnanswered(unanswered: Map<string, boolean>): string[] {
  const sorts = new Map(
    [...unanswered].reverse().map((it) => [it[0].replace(/\d+|[?(].*/g, ''), it]),
  )
  return [...sorts.values()]
    .reverse()
    .map(([request, wasSent]) =>
      wasSent
        ? `${request} got no reply in the visit, since it was cancelled or still under way, and so was left waiting. Record again, and wait for each reply.`
        : `The recording has no reply for ${request}, so the schedules that led to it ended there. Give it in \`network\` or \`dependencies\`.`,
    )
}
