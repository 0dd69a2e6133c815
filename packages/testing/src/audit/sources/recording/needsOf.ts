import { isObject } from '@epickit/probe/values/kinds.ts'
import { partsOf, valueAt, type Path } from '@epickit/probe/values/paths.ts'
import { replacedIn } from '@epickit/probe/values/replacedIn.ts'
import { toData } from '@epickit/probe/values/toData.ts'
import { MAX_DEPTH } from '../../guesses/limits.ts'
import { MIN_ID_LENGTH } from '../../guesses/thresholds.ts'
import { leavesOf } from '../../trace/leavesOf.ts'
import { isSameAt, stateBefore } from '../../trace/states.ts'
import { inputAt, isSameSort, last, type Input, type Trace } from '../../trace/Trace.ts'

/** Whether a state has something that was on the page when the visitor gave an input. */
type Need = (state: unknown) => boolean

export interface Needs {
  /** Without one of these, the input is left out. */
  certain: Need[]
  /** Without one of these it is given, but a race that it then wins is only a doubt. */
  likely: Need[]
}

/** The states around an input, in the baseline replay. */
interface Around {
  before: unknown
  after: unknown
  /** As the next input comes. */
  settled: unknown
}

/** In a path, any item of a list. At its end, a key of a table. */
const [ANY, KEY] = [Symbol('any item'), Symbol('a key')]

/** What an input took from the state in the baseline replay: the values that it names, and the things that it edits or removes. */
export function needsOf(input: Input, baseline: Trace): Needs {
  const { states } = baseline.run
  const next = baseline.inputs.find(({ turn }) => turn > input.turn)
  const around = {
    before: stateBefore(baseline, input.turn),
    after: baseline.actions.find(({ turn }) => turn === input.turn)?.after,
    settled: stateBefore(baseline, next?.turn ?? Infinity),
  }
  const isNews = (need: Need): boolean => !need(states[0]!.state)

  /**
   * A short value may be in the state by chance, if an input of the same sort brought it there. "Page 2"
   * does not need the row with the id 2 that page 1 loaded, although "open folder 2" would.
   */
  function mayBeChance([name, need]: [string, Need]): boolean {
    const bringer = last(baseline.actions.filter((it) => it.turn < input.turn && !need(it.before)))
    const earlier = inputAt(baseline, bringer?.input)
    return name.length < MIN_ID_LENGTH && !!earlier && isSameSort(earlier, input)
  }

  const named = picked(input.action, around).filter(([, need]) => isNews(need))
  const unsure = named.filter(mayBeChance).map(([, need]) => need)
  return {
    certain: [
      ...named.map(([, need]) => need).filter((need) => !unsure.includes(need)),
      ...edited(around).filter(isNews),
    ],
    likely: [...unsure, ...removed(around)],
  }
}

/** The action's values that were picked from the state, such as a row's id. A short one, such as 2, counts only in a list or under the same key. */
function picked(action: object, { before }: Around): [name: string, Need][] {
  const named = new Map<string, unknown>()
  toData(
    { ...action, type: undefined },
    {
      leaf: (value, { key }) => isName(value) && named.set(String(value), key),
    },
  )
  const places = new Map<string, Path[]>()
  const add = (name: string, path: Path): unknown =>
    places.set(name, [...(places.get(name) ?? []), path])

  const seen = new Set<object>()
  function visit(value: unknown, path: Path): void {
    const name = isName(value) ? String(value) : ''
    if (
      named.has(name) &&
      (name.length > 3 || path.includes(ANY) || named.get(name) === path[path.length - 1])
    )
      add(name, path)
    if (!isObject(value) || seen.has(value) || path.length === MAX_DEPTH) return
    seen.add(value)
    for (const [key, part] of partsOf(value)) {
      if (!Array.isArray(value) && named.has(String(key)) && isObject(part))
        add(String(key), [...path, KEY])
      visit(part, [...path, Array.isArray(value) ? ANY : key])
    }
  }

  visit(before, [])
  return [...places].map(([name, paths]) => [
    name,
    (state) => paths.some((path) => holds(state, path, name)),
  ])
}

function isName(value: unknown): boolean {
  return typeof value === 'number' || (typeof value === 'string' && value !== '')
}

function holds(value: unknown, [key, ...rest]: Path, name: string): boolean {
  if (key === undefined) return isName(value) && String(value) === name
  if (key === KEY) return [...partsOf(value).keys()].some((it) => String(it) === name)
  const parts = key === ANY ? [...partsOf(value).values()] : [valueAt(value, [key])]
  return parts.some((part) => holds(part, rest, name))
}

/** To change one field of a document and keep the others, the document has to be there. */
function edited({ before, after }: Around): Need[] {
  return replacedIn(before, after)
    .map((path) => path.slice(0, -1))
    .filter((owner) => keepsAny(valueAt(before, owner), valueAt(after, owner)))
    .map((owner) => (state) => partsOf(valueAt(state, owner)).size > 0)
}

function keepsAny(was: unknown, is: unknown): boolean {
  const kept = partsOf(is)
  return [...partsOf(was)].some(([key, part]) => !!part && kept.get(key) === part)
}

/**
 * An input that removes something for good, as signing out does, needs it to be there. A load that
 * clears the last result does not, since it puts another in its place.
 */
function removed({ before, after, settled }: Around): Need[] {
  const paths = replacedIn(before, after).filter((path) => !isSameAt(path, before, after))
  const sizeAt = (path: Path, state: unknown): number => leavesOf(valueAt(state, path)).size
  const isRemoval = paths.some(
    (path) => sizeAt(path, after) < sizeAt(path, before) && isSameAt(path, after, settled),
  )
  const isDone = (state: unknown): boolean => paths.every((path) => isSameAt(path, state, after))
  return isRemoval ? [(state) => !isDone(state)] : []
}
