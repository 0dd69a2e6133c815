import { exploreBoth } from '../../test/exploreBoth'
import { pollEpic as recipe } from './pollEpic'
import { pollEpic as twin } from './pollEpic.broken'
import { pollSlice, started, stopped } from './pollSlice'

const STOCK = { apples: 7, bread: 2 }

exploreBoth({
  recipe,
  twin,
  reducer: { poll: pollSlice.reducer },
  dependencies: ({ respond }) => ({ api: { getStock: (id) => respond(STOCK[id]) } }),
  mayFail: true,
  actions: [started('apples'), started('bread'), stopped()],
  invariant: ({ poll }) => poll.stock === null || poll.stock === STOCK[poll.productId],
  // A poll that is on has had a reply, and no request began before the last had ended.
  settled: ({ poll }, { calls }) =>
    (poll.productId === null || poll.stock !== null || poll.hasFailed) &&
    calls.slice(1).every(({ startedAt }, before) => startedAt >= calls[before].endedAt),
  kind: 'settled',
  needs: 2,
})
