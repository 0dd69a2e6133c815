import { isObject, isPlainObject } from '@epickit/probe/values/kinds.ts'
import { formatPath, partsOf, valueAt, type Path } from '@epickit/probe/values/paths.ts'
import { preview } from '@epickit/probe/values/toSource.ts'
import { describePath } from '../report/describe.ts'
import { isComplete } from '../trace/chains.ts'
import { isWrite } from '../trace/requests.ts'
import { byValue, pathsBetween } from '../trace/states.ts'
import { emitterOf, type Trace } from '../trace/Trace.ts'
import type { Evidence, Rule } from './Rule.ts'

/** An epic's action makes a list hold one id twice. */
export const duplicateIdRule: Rule = {
  check(trace, { isIgnored }) {
    const { states, state } = trace.run
    if (!isComplete(trace)) return []

    return byValue(pathsBetween(states[0]!.state, state)).flatMap(({ place }): Evidence[] => {
      const idIn = (it: unknown): unknown => repeatedId(it, place, trace)
      const id = idIn(state)
      if (id === undefined || isIgnored(place) || idIn(states[0]!.state) !== undefined) return []
      const epic = emitterOf(
        trace,
        trace.actions.find(({ after }) => idIn(after) !== undefined)?.action,
      )
      if (!epic) return []

      const explain: Evidence['explain'] = (code) => ({
        headline: `${describePath(place)} comes to hold ${preview(id, 40)} twice.`,
        runs: [
          { trace, involved: trace.requests.filter(({ cause }) => cause.epic === epic).slice(-2) },
        ],
        paths: [describePath(place)],
        cure: 'add an id only if it is not there yet.',
        test: [
          code.run('run', trace),
          `const ids = [...run.state${code.accessor(state, place)}].map((item) => item.id ?? item)`,
          'expect(ids).toEqual([...new Set(ids)])',
        ].join('\n'),
      })
      const name = formatPath(place)
      return [
        { kind: 'duplicateId', trace, epic, causes: [`duplicate in ${name}`], id: name, explain },
      ]
    })
  },
}

function repeatedId(state: unknown, place: Path, { requests }: Trace): unknown {
  const list = valueAt(state, place)
  if (!Array.isArray(list)) return undefined
  const ids = list.map((item: unknown) => (isObject(item) ? (item as { id?: unknown }).id : item))
  const seen = new Set<unknown>()
  const id = ids.find((it) => it != null && (seen.has(it) || !seen.add(it)))
  if (id === undefined) return undefined
  // A stub may give every new thing the same id.
  if (isObject(list[0])) return requests.some(isWrite) ? undefined : id
  // Plain values are ids if they are the keys of a table beside the list.
  const siblings = [...partsOf(valueAt(state, place.slice(0, -1))).values()]
  const isKeys = siblings.some(
    (table) => isPlainObject(table) && ids.every((it) => String(it) in table),
  )
  return isKeys ? id : undefined
}
