import { concatMap } from 'rxjs/operators'
import { put, reducerOf, sending, shows } from '../../../test/auditing.ts'
import { ping } from '../../../test/fixtures.ts'

const listing = (cases) => ({
  epic: sending(concatMap, put),
  reducer: reducerOf({ ids: [] }, { ping: (id) => ({ ids: [id] }), ...cases }),
})
shows('an optimistic change that is not taken back', 'silentFailure', {
  actions: [ping('a')],
  broken: listing(),
  cured: listing({ failed: () => ({ ids: [] }), pong: () => ({ ids: ['a'] }) }),
  says: 'ids changes ahead of PUT /items/a { id: "a" }, and stays so when that fails',
})
