import type { Call } from '../calls/Call.ts'
import { isObservable } from '../values/kinds.ts'
import { toData } from '../values/toData.ts'
import { copyOfReply } from './copyOfReply.ts'
import type { RecordedCall, RecordedDependencies, Recording } from './types.ts'

/** The uses of `dependencies`, each copied before the app can change it. */
export interface CallLog {
  size: () => number
  /** Before the dependency gets them. */
  addArgs: (args: unknown[]) => void
  add: (call: Call, isOptional: boolean) => void
  /** Before the epic gets what has come of it. */
  update: (call: Call) => void
  addRead: (path: string, value: unknown) => void
  toRecorded: () => Pick<Recording, 'dependencies' | 'absent'>
}

type Copy = Pick<RecordedCall, 'args' | 'replies' | 'error' | 'isOptional'>

export function createCallLog(): CallLog {
  const args = new WeakMap<unknown[], unknown[]>()
  const absent = new Set<string>()
  const copies = new Map<Call, Copy>()
  const dependencies = new Map<string, RecordedDependencies[string]>()

  function toDependencies(): RecordedDependencies {
    const callsTo = (path: string): RecordedCall[] =>
      [...copies].filter(([{ name }]) => name === path).map(([call, copy]) => toCall(call, copy))
    return Object.fromEntries(
      [...dependencies].map(([path, it]) => [
        path,
        'data' in it
          ? it
          : 'calls' in it
            ? { calls: callsTo(path) }
            : { subscriptions: callsTo(path) },
      ]),
    )
  }

  return {
    size: () => copies.size,
    addArgs: (given) => args.has(given) || args.set(given, toData(given) as unknown[]),
    add(call, isOptional) {
      copies.set(call, { args: args.get(call.args) ?? [], replies: [], isOptional })
      // A client's methods are not read through the dependencies.
      if (call.name.includes('()')) dependencies.set(call.name, { calls: [] })
    },
    update(call) {
      const copy = copies.get(call)
      if (call.outcome === 'failed' && copy) copy.error = toData(call.error)
      for (const { at, value } of copy ? call.values.slice(copy.replies.length) : [])
        copy!.replies.push([at - call.startedAt, copyOfReply(value)])
    },
    addRead(path, value) {
      if (value === undefined) absent.add(path)
      else if (isObservable(value)) dependencies.set(path, { subscriptions: [] })
      else
        dependencies.set(
          path,
          typeof value === 'function' ? { calls: [] } : { data: toData(value) },
        )
    },
    toRecorded: () => ({
      dependencies: toDependencies(),
      ...(absent.size > 0 && { absent: [...absent] }),
    }),
  }
}

function toCall({ startedAt, endedAt, returns, outcome }: Call, copy: Copy): RecordedCall {
  return {
    args: copy.args,
    at: startedAt,
    returns,
    replies: [...copy.replies],
    outcome,
    ...(endedAt !== undefined && { endedAfterMs: endedAt - startedAt }),
    ...(outcome === 'failed' && { error: copy.error }),
    ...(copy.isOptional && { isOptional: true }),
  }
}
