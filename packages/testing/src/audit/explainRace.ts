import { areEqual, differences } from '@epickit/probe/values/differences.ts'
import { valueAt, type Path } from '@epickit/probe/values/paths.ts'
import type { Brief } from '../explore/checkExploration.ts'
import { printScenario } from '../explore/printScenario.ts'
import type { Trial } from '../explore/runSchedule.ts'
import { section } from '../run/describeActivity.ts'
import type { Exchange } from '../stubs/createExchanges.ts'
import { preview, toSource } from '@epickit/probe/values/toSource.ts'
import { accessor, describeInput, describePath, describeExchange, reachable } from './describe.ts'
import { changesAt, type Overtaking } from './findOvertaking.ts'
import { inAnyItem } from './pathsMatching.ts'
import type { Explanation } from './types.ts'

const MAX_VALUE = 60

const CURES = {
  dropped:
    'give writes to concatMap or mergeMap. switchMap stops listening to the first, but the server still makes the change.',
  writes: 'send the writes one at a time, with concatMap.',
  reads:
    'use switchMap, so that a new request cancels the old one. If every answer is needed, use concatMap.',
  rivals:
    'send these requests one after the other, or cancel or repeat the first when the second ends, or let the reducer tell that a reply is out of date.',
  order: (names: string[]) =>
    `only the order of a list differs. If that matters, sort it, or send the requests with concatMap. If not, say \`ignore: ${toSource(names)}\`.`,
  input: (type: string) =>
    `end the request with takeUntil(action$.pipe(ofType(${toSource(type)}))), or let the reducer tell that a reply is out of date. If no user can do that while the request is out, give \`actions\` a function of the state.`,
}

/** Each of `places` is a path that differs, after that of the list that it is in. */
export function explainRace(
  brief: Brief,
  overtaking: Overtaking,
  places: [whole: Path, exact: Path][],
): Explanation {
  const { late, prompt, reply, isDropped, twinOf } = overtaking
  const { after, cure, rival, isSuperseded } = diagnose(overtaking)
  const exactPaths = places.map(([, exact]) => exact)
  const names = [...new Set(places.map(([whole]) => describePath(whole)))]
  const involved = rival ? [reply, rival] : [reply]
  const routes = involved
    .map(({ route }) => route)
    .sort()
    .join()
  const causes = [
    `${reply.route} after ${reply.after}`,
    ...names.flatMap((name) => [`${reply.route} ${name}`, `${routes} ${name}`]),
  ]
  const isReordered = isOrderOnly(prompt.run.state, late.run.state, exactPaths)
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
    identity: isReordered
      ? names.map((name) => `order of ${name}`)
      : causes.map((cause) => `${isSuperseded} ${cause}`),
    headline: `The ${reply.outcome === 'failed' ? 'failure of' : 'reply to'} ${describeExchange(reply)} can land after ${after}, and ${isDropped ? 'is then dropped' : 'still counts'}.`,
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
    cure: isReordered ? CURES.order(names) : cure,
    test: [
      `const scenario = ${printScenario(brief, late, ['replies'])}`,
      run('onTime', prompt),
      run('late', late),
      `expect(late.state${part}).toEqual(onTime.state${part})`,
    ].join('\n'),
  }
}

function diagnose({ late, reply, replies, inputs, isDropped }: Overtaking): {
  after: string
  cure: string
  rival?: Exchange
  /** Whether a newer request of the same sort got ahead of it, which is a bug with a cure of its own. */
  isSuperseded: boolean
} {
  const isSibling = ({ route, startedIn }: Exchange): boolean =>
    route === reply.route && startedIn >= reply.startedIn
  const rival = replies.find(isSibling) ?? replies[replies.length - 1]
  const after = rival
    ? `the reply to ${describeExchange(rival)}`
    : describeInput(inputs[inputs.length - 1]!)
  const isSuperseded =
    replies.some(isSibling) ||
    inputs.some(({ step }) => late.exchanges.some((it) => it.startedIn === step && isSibling(it)))

  if (isDropped && reply.isWrite) return { after, rival, isSuperseded, cure: CURES.dropped }
  if (isSuperseded)
    return { after, rival, isSuperseded, cure: reply.isWrite ? CURES.writes : CURES.reads }
  return { after, rival, isSuperseded, cure: rival ? CURES.rivals : CURES.input(after) }
}

/** Whether the places that differ are all in lists, and hold the same values between them. */
function isOrderOnly(a: unknown, b: unknown, paths: Path[]): boolean {
  const valuesIn = (state: unknown): string[] =>
    paths.map((path) => toSource([inAnyItem(path), valueAt(state, path)])).sort()
  return areEqual(valuesIn(a), valuesIn(b))
}
