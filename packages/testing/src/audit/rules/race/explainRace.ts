import { valueAt, type Path } from '@epickit/probe/values/paths.ts'
import { preview, toSource } from '@epickit/probe/values/toSource.ts'
import { MAX_LINES, section } from '../../../run/describeActivity.ts'
import { keyOf } from '../../../stubs/createRequestLog.ts'
import { natureOf } from '../../../stubs/natureOf.ts'
import { describeInput, describePath, describeRequest } from '../../report/describe.ts'
import type { DrawnRun } from '../../report/drawRuns.ts'
import type { TestCode } from '../../report/testCode.ts'
import { pathsBetween, writersOf } from '../../trace/states.ts'
import type { LoggedRequest, Trace } from '../../trace/Trace.ts'
import type { Explanation } from '../Rule.ts'
import type { Race, Value } from './findRaces.ts'
import type { Verdict } from './judgeRace.ts'

const MAX_VALUE_LENGTH = 60

export function explainRace(race: Race, { kind }: Verdict, code: TestCode): Explanation {
  const { overtaking, values, rival, input } = race
  const { late, prompt, reply, counterpartOf } = overtaking
  const involved = rival ? [reply, rival] : [reply]
  const isTwice = !!rival && keyOf(rival) === keyOf(reply)
  const endOf = (request: LoggedRequest, which: string): string =>
    `${request.outcome === 'failed' ? 'failure of' : 'reply to'} ${isTwice ? which : ''}${describeRequest(request, involved)}`
  const ahead = rival ? `the ${endOf(rival, 'another ')}` : describeInput(input!)

  function compare({ place, paths }: Value): string {
    const previewsAt = (path: Path): string[] =>
      [prompt, late].map(({ run }) => preview(valueAt(run.state, path), MAX_VALUE_LENGTH))
    const path = previewsAt(place).some((text) => text.endsWith('…')) ? paths[0]! : place
    const [onTime, whenLate] = previewsAt(path)
    return `${describePath(path)}: ${onTime} on time, ${whenLate} when late`
  }

  const draw = (title: string, trace: Trace, requests: LoggedRequest[]): DrawnRun => ({
    title,
    trace,
    involved: requests,
    shown: values.slice(0, MAX_LINES).flatMap(({ place }) => writersOf(trace, place)),
  })
  const run = (name: string, { replay }: Trace): string =>
    `const ${name} = await simulateAsync({ ...scenario, replies: ${toSource(replay.replies)} })`
  // The test compares a whole list, unless it also differs in ways that do not count.
  const { place, paths } = values[0]!
  const isAllOfIt =
    pathsBetween(valueAt(prompt.run.state, place), valueAt(late.run.state, place)).length ===
    paths.length
  const part = code.accessor(late.run.state, isAllOfIt ? place : paths[0]!)

  return {
    headline: `The ${endOf(reply, 'one ')} can land after ${ahead}, and still counts.`,
    runs: [
      draw(
        'On time',
        prompt,
        involved.map((it) => counterpartOf(it)!),
      ),
      draw('Late', late, involved),
    ],
    details: section(
      'The same actions and answers end in different states',
      values.map(compare),
    ).trimStart(),
    paths: values.map((it) => describePath(it.place)),
    cure: kind === 'race' ? cureFor(race) : undefined,
    test: [
      `const scenario = ${code.scenario(late, ['replies'])}`,
      run('onTime', prompt),
      run('late', late),
      `expect(late.state${part}).toEqual(onTime.state${part})`,
    ].join('\n'),
  }
}

/** There is a cure only if the late reply overwrote something. Otherwise it is unclear which run is the wrong one. */
function cureFor({ overtaking: { late, reply }, input, isOverwrite }: Race): string | undefined {
  if (!isOverwrite) return undefined
  const { isWrite, isSure } = natureOf(reply)
  // No operator helps here: even a queued write fails after the next input has changed the state.
  if (isWrite && reply.outcome === 'failed')
    return 'when a write fails, undo only its own change. A copy of the state from before it lacks the later ones.'
  // Another flattening operator helps only if the epic really has two of these requests out at once.
  const beside = late.requests.find(
    ({ route, cause, startedIn }) =>
      route === reply.route &&
      cause.epic === reply.cause.epic &&
      startedIn > reply.startedIn &&
      startedIn < reply.endedIn!,
  )
  if (beside && reply.http?.method === 'POST' && keyOf(beside) === keyOf(reply))
    return 'the same POST goes out twice. If it is meant to go once, use exhaustMap, and if not, concatMap.'
  if (beside && isWrite)
    return `send the writes one at a time, with concatMap.${isSure ? '' : ' If this request only reads, use switchMap, and say `isWrite: false` in its answer.'}`
  if (beside)
    return 'use switchMap, so that a new request cancels the old one. If every answer is needed, use concatMap.'

  if (!input)
    return 'send these requests one after the other, or cancel or repeat the first when the second ends, or let the reducer tell that a reply is out of date.'
  const ending = isWrite
    ? ''
    : `end the request with takeUntil(action$.pipe(ofType(${toSource(describeInput(input))}))), or `
  return `${ending}let the reducer tell that a reply is out of date. If no user can do that while the request is out, give \`actions\` a function of the state.`
}
