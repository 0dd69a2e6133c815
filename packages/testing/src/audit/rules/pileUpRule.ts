import { toText } from '@epickit/probe/values/toSource.ts'
import { describeInput, describeRequest } from '../report/describe.ts'
import { isComplete } from '../trace/chains.ts'
import { loopsIn, type Loop } from '../trace/loops.ts'
import type { Trace } from '../trace/Trace.ts'
import type { Evidence, Rule } from './Rule.ts'

/** A loop, or a subscription to a stream of `dependencies`. */
interface Ongoing extends Loop {
  stream?: { hasEmitted: boolean }
}

const GUESS =
  'the stream has never emitted, so each subscription may be waiting for just one value. Let the stub in `dependencies` emit.'

/** Two inputs have each started the same endless work, such as a poller, and both go on. */
export const pileUpRule: Rule = {
  check(trace, { causeIn }) {
    if (!isComplete(trace)) return []
    const all: Ongoing[] = [...loopsIn(trace), ...subscriptionsIn(trace)]

    return all.flatMap((work, index): Evidence[] => {
      const { cause, name, key, request, stream } = work
      const earlier = all
        .slice(0, index)
        .find(
          (it) => it.key === key && it.cause.epic === cause.epic && it.cause.input !== cause.input,
        )
      if (!earlier) return []
      const isSilent = stream?.hasEmitted === false
      return [
        {
          kind: isSilent ? 'openStreams' : 'leak',
          guess: isSilent ? GUESS : undefined,
          loweredFrom: 'leak',
          trace,
          epic: cause.epic,
          request,
          causes: [causeIn('piles up', cause.epic, request?.route ?? name)],
          explain: explainPileUp(trace, earlier, work),
        },
      ]
    })
  },
}

/** A call that waits for a request is no subscription to a stream: it ends with the reply. */
function subscriptionsIn({ calls, requests }: Trace): Ongoing[] {
  return calls
    .filter(({ call }) => call.returns === 'observable' && call.outcome === 'pending')
    .filter(({ cause }) =>
      requests.every((it) => it.outcome !== 'pending' || it.cause.epic !== cause.epic),
    )
    .map(({ cause, call: { name, args, values } }) => ({
      cause,
      name,
      key: `${name} ${toText(args)}`,
      stream: { hasEmitted: values.length > 0 },
    }))
}

function explainPileUp(
  trace: Trace,
  earlier: Ongoing,
  { cause, name, request, stream }: Ongoing,
): Evidence['explain'] {
  return (code) => {
    const starts = trace.inputs.filter(
      ({ index }) => index === cause.input || index === earlier.cause.input,
    )
    const types = [...new Set(starts.map(describeInput))].join(' and ')
    const work = stream
      ? `subscription to ${name}`
      : `loop of ${request ? describeRequest(request) : name}`
    const open = trace.run.callsTo(name).filter(({ outcome }) => outcome === 'pending')
    const check = stream
      ? `expect(run.callsTo(${JSON.stringify(name)}).filter(({ outcome }) => outcome === 'pending').length).toBeLessThan(${open.length})`
      : `expect(run.pendingTimers.length).toBeLessThan(${trace.pendingTimers.length})`
    return {
      headline: `Each ${types} starts one more ${work}, and those before it go on.`,
      cure: 'use switchMap, so that a new start ends the last, or exhaustMap. Check too that whatever should stop it is in its takeUntil.',
      test: `${code.run('run', trace)}\n${check}`,
    }
  }
}
