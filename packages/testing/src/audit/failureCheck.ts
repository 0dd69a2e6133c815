import { isError } from '@epickit/probe/values/kinds.ts'
import type { Explorer } from '../explore/createExplorer.ts'
import { printScenario } from '../explore/printScenario.ts'
import type { Trial } from '../explore/runSchedule.ts'
import type { SimulationError } from '../run/SimulationError.ts'
import type { Exchange } from '../stubs/createExchanges.ts'
import { describeExchange } from './describe.ts'
import type { Check, Evidence, Explanation } from './types.ts'

const CURES = {
  uncaught:
    'catch the error on the request, inside the flattening operator. Uncaught, it ends the epic, and under combineEpics every other epic too.',
  late: 'expect the state to have moved on since the request was sent, or cancel the request when it does.',
  shape:
    "check that the stub's answer has the shape of the real one. If it has, the code cannot handle an ordinary answer.",
  impossible:
    'guard against that state. If no user can dispatch this action in it, give `actions` a function of the state.',
}

/** The runs that fail by themselves: crashes, leaks, and the test's own `invariant` and `settled`. */
export function failureCheck({ brief }: Explorer): Check {
  // eslint-disable-next-line require-yield -- It needs no other run.
  return function* (trial) {
    const { failure } = trial
    if (!failure) return undefined
    const { kind, about } = classify(trial, failure)
    const test = (): string => `await simulateAsync(${printScenario(brief, trial)})`
    return {
      kind,
      about,
      explain: () => ({ ...explain(trial, failure), identity: about, test: test() }),
    }
  }
}

function classify(
  trial: Trial,
  { kind, message, cause }: SimulationError,
): Omit<Evidence, 'explain'> {
  if (kind === 'invariant' || kind === 'settled') return { kind, about: [kind] }
  if (kind === 'leak')
    return {
      kind,
      about: message.match(/^ {2}a (timer|subscription to \S+|call to [^(]+)/gm) ?? [],
    }

  const reply = lastReply(trial)
  const [, what = ''] = /^At [^,]*, (.*)/.exec(message) ?? []
  // An error that only passes through has the same text and stack whichever epic lets it by.
  if (reply?.outcome === 'failed' && kind === 'error' && !what.startsWith('the reducer'))
    return { kind: 'crash', about: [reply.route] }
  const frames = (isError(cause) && cause.stack?.match(/^\s+at .*:\d.*/gm)) || []
  const place = frames.slice(0, 5).find((frame) => !/node_modules|node:/.test(frame))
  return { kind: 'crash', about: [place ?? what.replace(/\d+|\{.*/g, '')] }
}

function explain(
  trial: Trial,
  { kind, message }: SimulationError,
): Omit<Explanation, 'identity' | 'test'> {
  const [what = '', ...sections] = message.split('\n\n')
  const reply = kind === 'error' ? lastReply(trial) : undefined
  const isUncaught = reply?.outcome === 'failed'
  const cure =
    CURES[
      !reply
        ? 'impossible'
        : isUncaught
          ? 'uncaught'
          : wasOvertaken(trial, reply)
            ? 'late'
            : 'shape'
    ]
  return {
    headline: reply
      ? what.replace(
          /^At [^,]*/,
          () => `When ${describeExchange(reply)} ${isUncaught ? 'failed' : 'was answered'}`,
        )
      : what,
    runs: [{ trial, involved: reply ? [reply] : [] }],
    details: sections.join('\n\n'),
    epic: /^At [^,]*, the epic "(.*?)" threw/.exec(what)?.[1],
    cure: kind === 'error' ? cure : undefined,
  }
}

/** The reply, if it was one, that set off the run's last step. */
function lastReply({ exchanges, lastStep }: Trial): Exchange | undefined {
  return exchanges.find(({ outcome, endedIn }) => outcome !== 'cancelled' && endedIn === lastStep)
}

function wasOvertaken({ actionSteps }: Trial, { startedIn, endedIn = 0 }: Exchange): boolean {
  return actionSteps.some((step) => step > startedIn && step < endedIn)
}
