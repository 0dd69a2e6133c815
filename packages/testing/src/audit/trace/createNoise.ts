import { differences } from '@epickit/probe/values/differences.ts'
import type { Path } from '@epickit/probe/values/paths.ts'
import type { Search } from '../../explore/Search.ts'
import { MAX_DEPTH } from '../guesses/limits.ts'
import { PathSet } from './PathSet.ts'
import { answerOf, questionOf } from './requests.ts'
import { inAnyItem } from './states.ts'
import { firstUnlike, type Input, type LoggedRequest, type Trace } from './Trace.ts'

/**
 * Noise is whatever differs when one schedule is run twice, at another date and with other random
 * numbers: times, random values and new ids. It is learnt by doing just that, and not from names.
 */
export interface Noise {
  /** The parts of the state that are known to be noise. */
  inState: PathSet
  /** These give a value without its noise, to compare with another. */
  steadyAction: (input: Input) => unknown
  steadyQuestion: (request: LoggedRequest) => unknown
  steadyAnswer: (request: LoggedRequest) => unknown
  /** Gives the noise in this run's last state, and whether the second run even did the same things. */
  learnFrom: (trace: Trace) => Search<{ inState: PathSet; isRepeatable: boolean }>
  /** The same, unless the noise of each of these inputs and routes has been learnt before. */
  learnAbout: (trace: Trace, parts: (Input | LoggedRequest)[]) => Search<void>
}

export function createNoise(runAgain: (trace: Trace) => Search<Trace>): Noise {
  const inState = new PathSet()
  /** By the index of an action in `actions`, or by a route. */
  const byTopic = new Map<unknown, Record<'action' | 'question' | 'answer', PathSet>>()
  const topicOf = (part: Input | LoggedRequest): unknown =>
    'route' in part ? part.route : part.choice

  function note(
    part: Input | LoggedRequest,
    where: 'action' | 'question' | 'answer',
    a: unknown,
    b: unknown,
  ): void {
    const topic = topicOf(part)
    if (!byTopic.has(topic))
      byTopic.set(topic, { action: new PathSet(), question: new PathSet(), answer: new PathSet() })
    for (const path of noiseBetween(a, b)) byTopic.get(topic)![where].add(path)
  }

  function* learnFrom(trace: Trace): ReturnType<Noise['learnFrom']> {
    const again = yield* runAgain(trace)
    const paths = noiseBetween(trace.run.state, again.run.state)
    // A loop may have been cut short in either run, so only the beginnings have to agree.
    const agreed = firstUnlike(trace, again) ?? Infinity
    const isRepeatable = agreed >= Math.min(trace.actions.length, again.actions.length)
    if (agreed === Infinity) for (const path of paths) inState.add(path)

    for (const input of trace.inputs) {
      const other = again.inputs.find(({ index }) => index === input.index) ?? input
      note(input, 'action', input.action, other.action)
    }
    const others = [...again.requests]
    for (const request of trace.requests) {
      const at = others.findIndex(
        (it) => it.route === request.route && it.cause.input === request.cause.input,
      )
      const [other = request] = at < 0 ? [] : others.splice(at, 1)
      note(request, 'question', questionOf(request), questionOf(other))
      if (other.outcome === request.outcome)
        note(request, 'answer', answerOf(request), answerOf(other))
    }
    return { inState: new PathSet(paths), isRepeatable }
  }

  const steady = (
    part: Input | LoggedRequest,
    where: 'action' | 'question' | 'answer',
    value: unknown,
  ): unknown => {
    const paths = byTopic.get(topicOf(part))?.[where]
    return paths ? paths.mask(value) : value
  }

  return {
    inState,
    steadyAction: (input) => steady(input, 'action', input.action),
    steadyQuestion: (request) => steady(request, 'question', questionOf(request)),
    steadyAnswer: (request) => steady(request, 'answer', answerOf(request)),
    learnFrom,
    *learnAbout(trace, parts) {
      if (parts.some((part) => !byTopic.has(topicOf(part)))) yield* learnFrom(trace)
    },
  }
}

/** A key that only one of the values has is taken for a new id, so every key of its object is noise. */
function noiseBetween(a: unknown, b: unknown): Path[] {
  return Array.from(differences(a, b, MAX_DEPTH), ({ path, expected, actual }) =>
    inAnyItem(expected === undefined || actual === undefined ? [...path.slice(0, -1), '*'] : path),
  )
}
