import { partsOf, type Path } from '@epickit/probe/values/paths.ts'
import { isError, isObject } from '@epickit/probe/values/kinds.ts'

export interface Flag {
  path: Path
  value: unknown
  /** Its word may also name a mode of the page, or an order's status, so it needs more evidence. */
  isAmbiguous: boolean
  /** It holds what the input gave, as a draft would, which a failure may be right to keep. */
  isDoubtful?: boolean
  /** It is known by what it does, and has none of the usual names. */
  isLearnt?: boolean
}

const SURE =
  /^(loading|fetching|refetching|reloading|refreshing|saving|submitting|uploading|busy|inflight)$/
const AMBIGUOUS =
  /^(pending|inprogress|requesting|sending|searching|syncing|processing|creating|updating|deleting|removing)$/
/** `lazyLoading` and `loadingText` are settings, and `doneLoading` is the opposite. */
const SETTING =
  /^(lazy|eager|auto|show|hide|skip|allow|enabled?|disabled?|use|can|should|needs?|text|label|message)$/
const OPPOSITE =
  /^(not?|has|was|done|finished|completed?|ended|failed|failure|error|errored|success|succeeded|stop|stopped|cancell?ed)$/
const TALLY =
  /^((is|num) )?(loading|fetching|busy|inflight|pending(?= requests))( (count|ids?|requests))?$/
const MAX_DEPTH = 8

/**
 * Gives a function that lists where a state says, by the usual words, that it is loading. That is a
 * guess, but all there is for a flag that not even a success turns off. It skips the parts it has seen.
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
  const keyWords = wordsOf(key)
  const isStatus = typeof value === 'string' && /^[\w-]+$/.test(value)
  if (isStatus && !keyWords.some((word) => /^(status|state|phase)$/.test(word) || SURE.test(word)))
    return []
  const words = isStatus ? wordsOf(value) : keyWords
  const isSure = words.some((word) => SURE.test(word))
  if (!isSure && !words.some((word) => AMBIGUOUS.test(word))) return []
  if ([...keyWords, ...words].some((word) => SETTING.test(word) || OPPOSITE.test(word))) return []

  const flag = { path: [], value, isAmbiguous: !isSure }
  if (value === true || isStatus) return [flag]
  if (!TALLY.test(words.join(' '))) return []
  if (Array.isArray(value)) return value.length > 0 ? [{ ...flag, isAmbiguous: true }] : []
  if (!isObject(value)) return [{ ...flag, isAmbiguous: true }]
  // A slice called `loading` may hold other things, such as `{ done: true }`.
  return [...partsOf(value)].flatMap(([inner, part]) =>
    part === true && !wordsOf(String(inner)).some((word) => OPPOSITE.test(word))
      ? [{ path: [inner], value: part, isAmbiguous: true }]
      : [],
  )
}

function wordsOf(text: string): string[] {
  const spaced = text.replace(/([a-z])([A-Z])/g, '$1 $2').toLowerCase()
  return spaced
    .replace(/(^|[^a-z])in[ _-](flight|progress)/, '$1in$2')
    .split(/[^a-z]+/)
    .filter(Boolean)
}
