import { concatMap } from 'rxjs/operators'
import { put, reducerOf, sending, shows } from '../../../test/auditing.ts'

const counting = (cases) => ({ reducer: reducerOf({ isSaving: false, count: 0 }, cases) })
const end = (_, { count }) => ({ isSaving: count > 1, count: count - 1 })
const off = () => ({ isSaving: false })
shows('a flag that goes off while a write waits', 'offEarly', {
  epic: sending(concatMap, put),
  broken: counting({ ping: () => ({ isSaving: true }), pong: off, failed: off }),
  cured: counting({
    ping: (_, { count }) => ({ isSaving: true, count: count + 1 }),
    pong: end,
    failed: end,
  }),
  says: 'is sent when isSaving is no longer true',
})
