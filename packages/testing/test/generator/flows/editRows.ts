import { raceOn } from '../bugs.ts'
import { chooseWrite } from '../chooseEndpoint.ts'
import type { Bug, Flow, Operator, Params, State } from '../types.ts'

interface Design {
  deleting: Operator
  creating: Operator
  usesOldRows?: boolean
  bug?: Bug
}

type Row = { id: string; title: string }

const without = (rows: Row[], id?: string) => rows.filter((row) => row.id !== id)
const byId = (a: Row, b: Row) => a.id.localeCompare(b.id)

/** A user deletes rows of a sorted list, and creates others. */
export const editRows: Flow = (tools) => {
  const { choices, names, status } = tools
  const deletion = chooseWrite(choices, 'delete', () => null)
  const creation = chooseWrite(choices, 'create', ({ title }) => ({ id: `new-${title}`, title }))
  const { deleting, creating, usesOldRows, bug } = tools.chooseDesign<Design>({
    mergeMap: { deleting: 'mergeMap', creating: 'mergeMap' },
    concatMap: { deleting: 'concatMap', creating: 'concatMap' },
    'switchMap for deletes': { deleting: 'switchMap', creating: 'concatMap', bug: deletion.lost },
    'switchMap for creates': { deleting: 'mergeMap', creating: 'switchMap', bug: creation.lost },
    'a delete puts back the rows that it began with': {
      deleting: 'mergeMap',
      creating: 'concatMap',
      usesOldRows: true,
      bug: raceOn(tools),
    },
  })
  const [remove, create] = [names.typesOf('remove'), names.typesOf('add')]
  const rowsOf = (state: State): Row[] => state[names.slice]![names.data]
  const rowsLeft = ({ id }: Params, state: State) => without(rowsOf(state), id)
  const removeIfListed = (id: string) => (state: State) =>
    rowsOf(state).some((row) => row.id === id)
      ? { type: remove.requested, payload: { id } }
      : undefined

  return {
    key: names.slice,
    initial: {
      ...status.idle,
      [names.data]: ['1', '2', '3'].map((id) => ({ id, title: `Row ${id}` })),
    },
    cases: {
      ...status.casesOf(remove, {
        succeeded: (slice, { payload, meta }) => ({
          [names.data]: usesOldRows ? payload : without(slice[names.data], meta?.arg.id),
        }),
      }),
      ...status.casesOf(create, {
        succeeded: (slice, { payload }) => ({
          [names.data]: [...without(slice[names.data], payload.id), payload].sort(byId),
        }),
      }),
    },
    effects: [
      {
        types: remove,
        endpoint: deletion.endpoint,
        operator: deleting,
        writes: true,
        resultOf: usesOldRows ? rowsLeft : undefined,
      },
      { types: create, endpoint: creation.endpoint, operator: creating, writes: true },
    ],
    inputs: [
      ...['1', '2'].map(removeIfListed),
      ...['milk', 'tea'].map((title) => ({ type: create.requested, payload: { title } })),
    ],
    bug,
  }
}
