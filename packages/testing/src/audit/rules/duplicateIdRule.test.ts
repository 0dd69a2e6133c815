import { concatMap } from 'rxjs/operators'
import { reducerOf, sending, shows } from '../../../test/auditing.ts'

const adding = (add) => ({
  reducer: reducerOf({ rows: [] }, { pong: (id, { rows }) => ({ rows: add(rows, id) }) }),
})
shows('a row that is added to a list again', 'duplicateId', {
  epic: sending(concatMap),
  broken: adding((rows, id) => [...rows, { id }]),
  cured: adding((rows, id) => [...rows.filter((row) => row.id !== id), { id }]),
  says: 'rows comes to hold "a" twice',
})
