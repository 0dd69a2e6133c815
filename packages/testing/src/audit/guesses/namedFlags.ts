import { partsOf, type Path } from '@epickit/probe/values/paths.ts'
import { isError, isObject } from '@epickit/probe/values/kinds.ts'
import { wordsOf } from '../../text/wordsOf.ts'
import { MAX_DEPTH } from './limits.ts'

/** A value by which the state says that a request is under way. */
export interface Flag {
  path: Path
  value: unknown
  /** Its word may also name a mode of the page or an order's status, so it counts only beside a request. */
  isAmbiguous: boolean
  /** Whether its name says that it is a flag. */
  isNamed: boolean
  /** Set if it was seen to go on for a request, and off with its success, whatever its name. */
  learnt?: {
    /** The type of the action that turned it on. */
    onBy: unknown
    /** It may be a draft, a mark such as `unsaved: true` or one such as `isLoaded: false`, which a failure rightly keeps. */
    mayBeData: boolean
  }
}

/** Words that say that work is under way, and nothing else. */
const SURE =
  /^(loading|fetching|refetching|reloading|refreshing|saving|submitting|uploading|busy|inflight)$/
/** These may also describe a mode of the page, or the server's own data. */
const AMBIGUOUS =
  /^(pending|inprogress|requesting|sending|searching|syncing|processing|creating|updating|deleting|removing)$/
/** `lazyLoading` and `loadingText` are settings, and `doneLoading` is the opposite. */
const SETTING =
  /^(lazy|eager|auto|show|hide|skip|allow|enabled?|disabled?|use|can|should|needs?|text|label|message)$/
const OPPOSITE =
  /^(not?|has|was|done|finished|completed?|ended|failed|failure|error|errored|success|succeeded|stop|stopped|cancell?ed)$/
/** The names of counts and lists of requests. Any other number, such as `loadingDelay`, is a setting. */
const TALLY =
  /^((is|num) )?(loading|fetching|busy|inflight|pending(?= requests))( (count|ids?|requests))?$/

/**
 * Gives a function that lists where a state says, by the usual words, that it is loading. That is a
 * guess, but the only way to find a flag that not even a success turns off. It caches by object.
 */
export function namedFlags(): (state: unknown) => Flag[] {
  const known = new WeakMap<object, Flag[]>()

  function flagsIn(value: unknown, depth: number): Flag[] {
    if (!isObject(value) || isError(value) || ArrayBuffer.isView(value) || depth > MAX_DEPTH)
      return []
    if (!known.has(value)) {
      known.set(value, []) // For a cycle to find.
      const flags: Flag[] = []
      for (const [key, part] of partsOf(value))
        for (const flag of flagsAt(key, part).concat(flagsIn(part, depth + 1)))
          flags.push({ ...flag, path: [key, ...flag.path] })
      known.set(value, flags)
    }
    return known.get(value)!
  }

  return (state) => [...flagsAt('status', state), ...flagsIn(state, 0)]
}

/** `isLoading: true`, `status: 'loading'`, `loadingCount: 1`, `loading: { a: true }` or `loadingIds: [7]`. */
function flagsAt(key: unknown, value: unknown): Flag[] {
  if (!value || typeof key !== 'string' || !/ing|busy|flight|progress|stat|phase/i.test(key))
    return []
  const keyWords = flagWordsOf(key)
  const isStatus = typeof value === 'string' && /^[\w-]+$/.test(value)
  if (isStatus && !keyWords.some((word) => /^(status|state|phase)$/.test(word) || SURE.test(word)))
    return []
  const words = isStatus ? flagWordsOf(value) : keyWords
  const isSure = words.some((word) => SURE.test(word))
  if (!isSure && !words.some((word) => AMBIGUOUS.test(word))) return []
  if ([...keyWords, ...words].some((word) => SETTING.test(word) || OPPOSITE.test(word))) return []

  const flag = { path: [], value, isAmbiguous: !isSure, isNamed: true }
  if (value === true || isStatus) return [flag]
  if (!TALLY.test(words.join(' '))) return []
  if (Array.isArray(value)) return value.length > 0 ? [{ ...flag, isAmbiguous: true }] : []
  if (!isObject(value)) return [{ ...flag, isAmbiguous: true }]
  // A slice called `loading` may hold other things, such as `{ done: true }`.
  return [...partsOf(value)].flatMap(([inner, part]) =>
    part === true && !wordsOf(String(inner)).some((word) => OPPOSITE.test(word))
      ? [{ path: [inner], value: part, isAmbiguous: true, isNamed: true }]
      : [],
  )
}

/** `inFlight` and `in_progress` are one word each. */
function flagWordsOf(name: string): string[] {
  return wordsOf(name)
    .join(' ')
    .replace(/\bin (flight|progress)/, 'in$1')
    .split(' ')
}
