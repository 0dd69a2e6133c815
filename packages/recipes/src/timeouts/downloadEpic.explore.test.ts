import { concatMap, range } from 'rxjs'
import { exploreBoth } from '../../test/exploreBoth'
import { downloadEpic as recipe } from './downloadEpic'
import { downloadEpic as twin } from './downloadEpic.broken'
import { downloadSlice, requested } from './downloadSlice'

exploreBoth({
  recipe,
  twin,
  reducer: { download: downloadSlice.reducer },
  // Ten pieces, each of which may be late or fail.
  dependencies: ({ respond }) => ({
    api: { download: () => range(1, 10).pipe(concatMap((piece) => respond(piece * 10))) },
  }),
  mayFail: true,
  actions: [requested()],
  // Nobody waits for more than 8 s.
  settled(_state, run) {
    const { at } = run.actions.findLast(({ action }) => requested.match(action)) ?? { at: 0 }
    return run.stateAt(at + 8000).download.status !== 'loading'
  },
  kind: 'settled',
  needs: 1,
})
