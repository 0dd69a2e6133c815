import { areEqual, differences } from '@epickit/probe/values/differences.ts'
import { valueAt, type Path } from '@epickit/probe/values/paths.ts'
import { preview, toSource } from '@epickit/probe/values/toSource.ts'
import { printScenario } from '../../explore/printScenario.ts'
import type { Trial } from '../../explore/runSchedule.ts'
import { section } from '../../run/describeActivity.ts'
import { keyOf, type Exchange } from '../../stubs/createExchanges.ts'
import type { Evidence, Sign } from '../checks/Evidence.ts'
import { changesAt } from '../checks/findOvertaking.ts'
import { accessor, describeExchange, describeInput, describePath, reachable } from './describe.ts'
import type { Explain } from './Explanation.ts'

const MAX_VALUE = 60

export const explainRace: Explain<'race'> = ({ kind, sign }, brief) => {
  const { overtaking, places, rival, after } = sign
  const { late, prompt, reply, twinOf } = overtaking
  const exactPaths = places.map(([, exact]) => exact)
  const names = [...new Set(places.map(([whole]) => describePath(whole)))]
  const involved = rival ? [reply, rival] : [reply]
  const isTwice = !!rival && keyOf(rival) === keyOf(reply)
  const endOf = (request: Exchange, which: string): string =>
    `${request.outcome === 'failed' ? 'failure of' : 'reply to'} ${isTwice ? which : ''}${describeExchange(request, involved)}`
  const ahead = rival ? `the ${endOf(rival, 'another ')}` : describeInput(after!)
  // The test compares a whole list, unless it also differs in ways that do not count.
  const [list, first] = places[0]!
  const all = [...differences(valueAt(prompt.run.state, list), valueAt(late.run.state, list))]
  const isPure = all.length === places.filter(([whole]) => areEqual(whole, list)).length
  const part = accessor(reachable(late.run.state, isPure ? list : first))

  function compare(name: string): string {
    const valuesAt = (path: Path): string[] =>
      [prompt, late].map(({ run }) => preview(valueAt(run.state, path), MAX_VALUE))
    const [whole, exact] = places.find(([path]) => describePath(path) === name)!
    const path = valuesAt(whole).some((value) => value.endsWith('…')) ? exact : whole
    const [onTime, whenLate] = valuesAt(path)
    return `${describePath(path)}: ${onTime} on time, ${whenLate} when late`
  }

  const run = (name: string, { replay }: Trial): string =>
    `const ${name} = await simulateAsync({ ...scenario, replies: ${toSource(replay.replies)} })`

  return {
    headline: `The ${endOf(reply, 'one ')} can land after ${ahead}, and still counts.`,
    runs: [
      {
        title: 'On time',
        trial: prompt,
        involved: involved.map((it) => twinOf(it)!),
        shown: changesAt(prompt, exactPaths),
      },
      { title: 'Late', trial: late, involved, shown: changesAt(late, exactPaths) },
    ],
    details: section(
      'The same actions and answers end in different states',
      names.map(compare),
    ).trimStart(),
    paths: names,
    cure: cureForDoubt(kind, names) ?? cureFor(sign),
    test: [
      `const scenario = ${printScenario(brief, late, ['replies'])}`,
      run('onTime', prompt),
      run('late', late),
      `expect(late.state${part}).toEqual(onTime.state${part})`,
    ].join('\n'),
  }
}

function cureForDoubt(kind: Evidence['kind'], names: string[]): string | undefined {
  if (kind === 'listOrder')
    return `only the order of a list differs. If that matters, sort it, or send the requests with concatMap. If not, say \`ignore: ${toSource(names)}\`.`
  if (kind === 'staleAnswer')
    return 'on time, the later read undoes the write, so its answer is out of date. If your server would give the new data, let the route keep state: make it in a `network` function.'
  if (kind === 'lastWins')
    return `whichever write ends last has the last word. If that is as it should be, say \`ignore: ${toSource(names)}\`.`
  return kind === 'earlyInput'
    ? 'if the page offers that input only once the reply has come, nothing is wrong. Otherwise hold the input back until then, or let it cancel the request.'
    : undefined
}

/** Unless the late reply has undone what got ahead of it, the early one may be the one that is wrong. */
function cureFor({
  overtaking: { reply },
  rival,
  after,
  isSuperseded,
  isOverwrite,
}: Sign<'race'>): string | undefined {
  if (!isOverwrite) return undefined
  if (rival && reply.http?.method === 'POST' && keyOf(rival) === keyOf(reply))
    return 'the same POST goes out twice. If it is meant to go once, use exhaustMap, and if not, concatMap.'
  if (isSuperseded)
    return reply.isWrite
      ? `send the writes one at a time, with concatMap.${reply.isGuessed ? ' If this request only reads, use switchMap, and say `isWrite: false` in its answer.' : ''}`
      : 'use switchMap, so that a new request cancels the old one. If every answer is needed, use concatMap.'
  if (rival)
    return 'send these requests one after the other, or cancel or repeat the first when the second ends, or let the reducer tell that a reply is out of date.'
  const ending = reply.isWrite
    ? ''
    : `end the request with takeUntil(action$.pipe(ofType(${toSource(describeInput(after!))}))), or `
  return `${ending}let the reducer tell that a reply is out of date. If no user can do that while the request is out, give \`actions\` a function of the state.`
}
