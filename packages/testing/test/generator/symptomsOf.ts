import { isDeepStrictEqual } from 'node:util'
import { combineEpics, type Epic } from 'redux-observable'
import { filter, map, timer } from 'rxjs'
import { simulateAsync, SimulationError, type Reply } from '../../src/index.ts'
import type { Action, Bug, Input, Program, State } from './types.ts'

export interface Symptom extends Pick<Bug, 'kind' | 'path'> {
  needsFailure: boolean
}

/** The inputs come after the requests of the app's start, and further apart than any debounce. */
const FIRST_INPUT_MS = 1000
const GAP_MS = 500
const LATE_MS = 1200
const END_MS = 12_500

/** These say when or by which request the data came, and rightly differ between runs. */
const STAMPS = ['requestId', 'updatedAt']

/**
 * What is wrong with a program, seen without the audit. Each pair of the flow's inputs is run with the
 * first reply on time and late, and with neither, the first or the second request failing.
 */
export async function symptomsOf(program: Program): Promise<Symptom[]> {
  const inputs = program.options.actions.slice(0, program.feature.inputs.length)
  const { requests } = await simulateAsync({ ...scenarioOf(program, []), untilMs: GAP_MS })
  const atStart = requests
    .filter(({ outcome }) => outcome === 'answered')
    .map(() => ({ afterMs: 20 }))
  const symptoms: Symptom[] = []

  for (const pair of inputs.flatMap((first) => inputs.map((second) => [first, second])))
    for (const failing of [undefined, 0, 1]) {
      const runWith = (afterMs: number) =>
        observe(program, pair, [
          ...atStart,
          { afterMs, fails: failing === 0 },
          { afterMs: 20, fails: failing === 1 },
        ])
      const found = compare(program, await runWith(20), await runWith(LATE_MS))
      symptoms.push(...found.map((it) => ({ ...it, needsFailure: failing !== undefined })))
    }
  return symptoms
}

type Observed = { state: State; types: string[] } | 'crashed'

function compare(program: Program, onTime: Observed, late: Observed): Bug[] {
  if (onTime === 'crashed' || late === 'crashed') return [{ kind: 'crash' }]
  const { key, effects } = program.feature
  const count = (run: typeof late, type: string) => run.types.filter((it) => it === type).length
  const bugs: Bug[] = []

  if (program.isBusy(onTime.state) || program.isBusy(late.state)) bugs.push({ kind: 'stuck' })

  for (const { types, writes, everyMs } of effects) {
    const outcomes = count(late, types.succeeded) + count(late, types.failed)
    if (writes && outcomes < count(late, types.requested)) bugs.push({ kind: 'lostWrite' })
    // One poll sends once a period, and once more at each start.
    const mostOfOnePoll = everyMs ? Math.floor((END_MS - FIRST_INPUT_MS) / everyMs) + 2 : Infinity
    if (outcomes > mostOfOnePoll) bugs.push({ kind: 'leak' })
  }

  const haveSameInputs = effects.every(
    ({ types }) => count(onTime, types.requested) === count(late, types.requested),
  )
  for (const [name, value] of Object.entries(late.state[key]!))
    if (haveSameInputs && !STAMPS.includes(name))
      if (!isDeepStrictEqual(value, onTime.state[key]![name]))
        bugs.push({ kind: 'race', path: `${key}.${name}` })
  return bugs
}

async function observe(program: Program, inputs: Input[], replies: Reply[]): Promise<Observed> {
  try {
    const { state, actions } = await simulateAsync({ ...scenarioOf(program, inputs), replies })
    return { state, types: actions.map(({ action }) => action.type) }
  } catch (error) {
    if (error instanceof SimulationError && error.kind === 'error') return 'crashed'
    throw error
  }
}

function scenarioOf({ options }: Program, inputs: Input[]) {
  const { reducer, network, dependencies } = options
  const epic = combineEpics(options.epic, ...inputs.map(userEpic))
  return { epic, reducer, network, dependencies, mayFail: true, untilMs: END_MS }
}

/** An epic plays the user, because an input may depend on the state at its time. */
function userEpic(input: Input, index: number): Epic<Action, Action, State> {
  return (_action$, state$) =>
    timer(FIRST_INPUT_MS + index * GAP_MS).pipe(
      map(() => (typeof input === 'function' ? input(state$.value) : input)),
      filter((action) => action !== undefined),
    )
}
