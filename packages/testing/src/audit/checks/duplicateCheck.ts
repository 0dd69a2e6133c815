import { isObject, isPlainObject } from '@epickit/probe/values/kinds.ts'
import { formatPath, partsOf, valueAt, type Path } from '@epickit/probe/values/paths.ts'
import type { Trial } from '../../explore/runSchedule.ts'
import type { Check } from './Check.ts'
import type { Evidence } from './Evidence.ts'
import { isComplete, pathsBetween, upToList } from './facts.ts'

/** A list has come to hold one id twice. */
export const duplicateCheck: Check = ({ isIgnored }, { trial }) => {
  const { states, state } = trial.run
  if (!isComplete(trial)) return []
  const lists = new Map(
    pathsBetween(states[0]!.state, state)
      .map(upToList)
      .map((path) => [formatPath(path), path]),
  )

  return [...lists].flatMap(([name, path]): Evidence[] => {
    const id = isIgnored(path) ? undefined : repeatedId(state, path, trial)
    if (id === undefined) return []
    const index = states.findIndex((it) => repeatedId(it.state, path, trial) !== undefined) - 1
    if (index < 0) return []
    const { action } = trial.run.actions[index]!
    const epic = trial.trace.emitted.find((it) => it.action === action)?.cause.epic
    return epic
      ? [
          {
            kind: 'duplicateId',
            sign: { is: 'duplicate', path, id },
            trial,
            epic,
            identity: [`duplicate in ${name}`],
          },
        ]
      : []
  })
}

function repeatedId(state: unknown, path: Path, { exchanges }: Trial): unknown {
  const list = valueAt(state, path)
  if (!Array.isArray(list)) return undefined
  const ids = list.map((item: unknown) => (isObject(item) ? (item as { id?: unknown }).id : item))
  const id = ids.find((it, index) => it != null && ids.indexOf(it) < index)
  if (id === undefined) return undefined
  // A stub may give every new thing the same id.
  if (isObject(list[0])) return exchanges.some(({ isWrite }) => isWrite) ? undefined : id
  // Plain values are ids if they are the keys of a table beside the list.
  const siblings = [...partsOf(valueAt(state, path.slice(0, -1))).values()]
  return siblings.some((table) => isPlainObject(table) && ids.every((it) => String(it) in table))
    ? id
    : undefined
}
