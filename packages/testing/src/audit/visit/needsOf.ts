import { isObject } from '@epickit/probe/values/kinds.ts'
import { partsOf, valueAt, type Path } from '@epickit/probe/values/paths.ts'
import { replacedIn } from '@epickit/probe/values/replacedIn.ts'
import { toData } from '@epickit/probe/values/toData.ts'

/** Something that the visitor must have had before them, to give an input. */
export type Need = (state: unknown) => boolean

/** The states around an input, in a calm replay. */
interface Around {
  first: unknown
  before: unknown
  after: unknown
}

/** In a path, any item of a list. At its end, a key of a table. */
const [ANY, KEY] = [Symbol('any item'), Symbol('a key')]
const MAX_DEPTH = 8

/** What an input took from the state: the values that it names, and the things that it edits. */
export function needsOf(action: object, states: Around): Need[] {
  return [...picked(action, states), ...edited(states)].filter((need) => !need(states.first))
}

/** As a row's id is from a list. A short value, such as 2, may stand in any field by chance, and that does not count. */
function picked(action: object, { before }: Around): Need[] {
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

  function visit(value: unknown, path: Path): void {
    const name = isName(value) ? String(value) : ''
    if (
      named.has(name) &&
      (name.length > 3 || path.includes(ANY) || named.get(name) === path[path.length - 1])
    )
      add(name, path)
    for (const [key, part] of path.length < MAX_DEPTH ? partsOf(value) : []) {
      if (!Array.isArray(value) && named.has(String(key)) && isObject(part))
        add(String(key), [...path, KEY])
      visit(part, [...path, Array.isArray(value) ? ANY : key])
    }
  }

  visit(before, [])
  return [...places].map(
    ([name, paths]) =>
      (state) =>
        paths.some((path) => holds(state, path, name)),
  )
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
