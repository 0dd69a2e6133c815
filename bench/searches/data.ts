// How an audit's time grows with the data. Each subject has one race, which it must find.
import { audit, type Audit } from '@epickit/testing'
import type { UnknownAction } from 'redux'
import { ofType, type Epic } from 'redux-observable'
import { catchError, EMPTY, map, mergeMap } from 'rxjs'
import { ajax } from 'rxjs/ajax'
import { printTable } from '../report.ts'

const epic: Epic<UnknownAction, UnknownAction, unknown> = (action$) =>
  action$.pipe(
    ofType('paged'),
    mergeMap(({ page }: UnknownAction) =>
      ajax.getJSON(`/rows/${String(page)}`).pipe(catchError(() => EMPTY)),
    ),
    map((rows) => ({ type: 'listed', rows })),
  )

/** About 100 bytes a row, as JSON. */
function rowsOf(page: number, length: number): { id: number }[] {
  return Array.from({ length }, (_, index) => {
    const id = page * length + index
    return {
      id,
      name: `Item ${id}`,
      price: id % 97,
      owner: { id: page },
      note: 'Kept in a cool and dry place.',
    }
  })
}

const asList = (rows: { id: number }[]): unknown => rows
const asTable = (rows: { id: number }[]): unknown =>
  Object.fromEntries(rows.map((row) => [row.id, row]))

async function secondsFor(length: number, keep = asList, archived = 0): Promise<number> {
  const initial = { rows: keep([]), archive: rowsOf(0, archived) }
  const subject = {
    epic,
    reducer: (state: typeof initial = initial, { type, rows }: UnknownAction) =>
      type === 'listed' ? { ...state, rows: keep(rows as { id: number }[]) } : state,
    actions: [1, 2].map((page) => ({ type: 'paged', page })),
    network: { 'GET /rows/:page': ({ params }) => ({ body: rowsOf(Number(params.page), length) }) },
  } as Audit

  const start = process.cpuUsage()
  const { findings } = await audit({ ...subject, runs: 0, onProgress() {} })
  const { user, system } = process.cpuUsage(start)
  if (findings.map(({ kind }) => kind).join() !== 'race') throw new Error('The race was not found.')
  return (user + system) / 1e6
}

await secondsFor(500) // A warm-up.
const rows = [
  ['A race on a list of 500 and 5,000 rows', await secondsFor(500), await secondsFor(5000)],
  ['The same rows, by id', await secondsFor(500, asTable), await secondsFor(5000, asTable)],
  [
    'A small race beside 1 and 10 MB of state',
    await secondsFor(5, asList, 1e4),
    await secondsFor(5, asList, 1e5),
  ],
] as const

printTable("The sweep's CPU seconds, and with ten times the data", [
  ['Subject', 'Small', 'Large', 'Times as long'],
  ...rows.map(([name, small, large]) => [name, small, large, large / small]),
])
