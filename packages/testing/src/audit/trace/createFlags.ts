import { areEqual, differences } from '@epickit/probe/values/differences.ts'
import { formatPath, valueAt, type Path } from '@epickit/probe/values/paths.ts'
import { MAX_DEPTH } from '../guesses/limits.ts'
import { namedFlags, type Flag } from '../guesses/namedFlags.ts'
import { leavesOf, payloadOf } from './leavesOf.ts'
import { isWrite } from './requests.ts'
import { stateBefore } from './states.ts'
import { inputAt, type Trace } from './Trace.ts'

/** The values by which a state says that a request is under way: by their names, or by what they do. */
export interface Flags {
  /** Whether the test's `isBusy` is the only flag. Its path is then empty. */
  hasIsBusy: boolean
  onIn: (state: unknown) => Flag[]
  /** A flag that is on at 1 may count requests, and has then not gone off at 2. */
  isStillOn: (state: unknown, flag: Flag) => boolean
  /** What that input had set by the time of its first request, and what their success put back. */
  seenIn: (success: Trace, input: number) => Flag[]
  /** Remembers those as flags. `afterFailure` is the state after the request failed, if it can fail. */
  learn: (seen: Flag[], afterFailure?: unknown) => void
}

export function createFlags(
  isIgnored: (path: Path) => boolean,
  isBusy?: (state: unknown) => boolean,
): Flags {
  const named = namedFlags()
  const learnt = new Map<string, Flag>()
  const isOn = (state: unknown, { path, value }: Flag): boolean =>
    isBusy ? isBusy(state) : areEqual(value, valueAt(state, path))

  return {
    hasIsBusy: isBusy !== undefined,
    isStillOn: (state, flag) =>
      isOn(state, flag) || (flag.value === 1 && Number(valueAt(state, flag.path)) > 1),
    onIn(state) {
      if (isBusy)
        return isBusy(state) ? [{ path: [], value: true, isAmbiguous: false, isNamed: true }] : []
      const byPath = new Map(named(state).map((flag) => [formatPath(flag.path), flag]))
      for (const flag of learnt.values()) {
        const name = formatPath(flag.path)
        if (isOn(state, flag)) byPath.set(name, { ...flag, ...byPath.get(name) })
      }
      return [...byPath.values()].filter(({ path }) => !isIgnored(path))
    },
    seenIn: (success, input) => (isBusy ? [] : seenIn(success, input)),
    learn(seen, afterFailure) {
      // An app that turns one of them off on a failure has thought of it, and keeps the rest, such as
      // `isDirty`, on purpose.
      const cleared =
        afterFailure === undefined ? [] : seen.filter((flag) => !isOn(afterFailure, flag))
      for (const flag of cleared.length > 0 ? cleared : seen)
        learnt.set(`${formatPath(flag.path)} ${String(flag.value)}`, flag)
    },
  }
}

function seenIn(trace: Trace, index: number): Flag[] {
  const request = trace.requests.find(({ cause }) => cause.input === index)
  if (request?.outcome !== 'answered') return []
  const next = trace.inputs.find(({ turn }) => turn > request.endedIn!)
  const atRest = stateBefore(trace, next?.turn ?? Infinity)
  const asSent = stateBefore(trace, request.startedIn + 1)
  const given = leavesOf(payloadOf(inputAt(trace, index)))

  return trace.actions
    .filter(({ input, turn }) => input === index && turn <= request.startedIn)
    .flatMap(({ action, turn, before, after }) =>
      [...differences(before, after, MAX_DEPTH)].flatMap(
        ({ path, expected: was, actual: value }) => {
          // Only a plain value that is there can be a flag: emptying a list, or clearing an error, is none.
          const isInverted = was === true && value === false
          const isPlain =
            (!!value || isInverted) &&
            typeof value !== 'object' &&
            path[path.length - 1] !== 'length'
          const is = valueAt(atRest, path)
          const isPutBack = areEqual(was, is) || (!was && !is)
          if (!isPlain || !isPutBack || valueAt(asSent, path) !== value) return []
          const isEditMark = turn < request.startedIn && isWrite(request)
          const mayBeData =
            isInverted || isEditMark || (typeof value === 'string' && given.has(value))
          return [
            {
              path,
              value,
              isAmbiguous: true,
              isNamed: false,
              learnt: { onBy: action.type, mayBeData },
            },
          ]
        },
      ),
    )
}
