import { toText } from '@epickit/probe/values/toSource.ts'
import type { Cause } from '../../clock/createClock.ts'
import type { Trial } from '../../explore/runSchedule.ts'
import { keyOf } from '../../stubs/createExchanges.ts'
import type { Check } from './Check.ts'
import type { Evidence } from './Evidence.ts'
import { isComplete } from './facts.ts'

interface Ongoing {
  what: 'timers' | 'subscriptions'
  cause: Cause
  name: string
  /** The same for work that only does again what other work does. */
  key: string
  /** A stream that has never spoken may be awaited for just one value. */
  isSilent?: boolean
}

/** Two inputs have each started the same endless work, such as a poller, and both go on. */
export const pileUpCheck: Check = (lab, { trial }) => {
  if (!isComplete(trial)) return []
  const all = [...loopsIn(trial), ...subscriptionsIn(trial)]

  return all.flatMap(({ what, cause: { epic, input }, name, key, isSilent }, index): Evidence[] => {
    const twin = all
      .slice(0, index)
      .find((it) => it.key === key && it.cause.epic === epic && it.cause.input !== input)
    if (!twin) return []
    const inputs = trial.dispatched.filter(
      (it) => it.index === input || it.index === twin.cause.input,
    )
    const request = trial.exchanges.find((it) => it.cause.input === input && it.name === name)
    const identity = [`piles up ${lab.ownerOf(epic, name)}`]
    return [
      {
        kind: isSilent ? 'openStreams' : 'leak',
        sign: { is: 'pileUp', what, name, inputs },
        trial,
        epic,
        request,
        identity,
      },
    ]
  })
}

/** A loop is known by what it last did, if it has done that before. A retry is none: it ends when the server is back. */
function loopsIn({ timers, exchanges, trace }: Trial): Ongoing[] {
  const pending = exchanges.filter(({ outcome }) => outcome === 'pending')
  return [...timers, ...pending].flatMap(({ cause }): Ongoing[] => {
    const isOwn = (it: { cause: Cause }): boolean =>
      it.cause.input === cause.input && it.cause.epic === cause.epic
    const [request, ...earlier] = exchanges
      .filter((it) => isOwn(it) && it.outcome !== 'pending')
      .reverse()
    if (request) {
      const isLoop =
        request.outcome === 'answered' &&
        earlier.some((it) => it.outcome === 'answered' && keyOf(it) === keyOf(request))
      return isLoop ? [{ what: 'timers', cause, name: request.name, key: keyOf(request) }] : []
    }
    const actions = trace.emitted.filter(isOwn).map(({ action }) => action as { type?: unknown })
    const [first, second] = actions
    const isTicker = actions.length > 2 && first!.type === second!.type
    return isTicker
      ? [{ what: 'timers', cause, name: String(first!.type), key: toText(first) }]
      : []
  })
}

/** To a stream of `dependencies`, which makes no request and never ends. */
function subscriptionsIn({ run, callCauses, exchanges }: Trial): Ongoing[] {
  const isWaiting = exchanges.some(({ outcome }) => outcome === 'pending')
  return run.calls.flatMap(({ name, args, returns, outcome, values }, index): Ongoing[] =>
    returns === 'observable' && outcome === 'pending' && !isWaiting
      ? [
          {
            what: 'subscriptions',
            cause: callCauses[index]!,
            name,
            key: `${name} ${toText(args)}`,
            isSilent: values.length === 0,
          },
        ]
      : [],
  )
}
