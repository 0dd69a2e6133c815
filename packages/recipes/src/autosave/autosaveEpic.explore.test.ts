import { exploreBoth } from '../../test/exploreBoth'
import { autosaveEpic as recipe } from './autosaveEpic'
import { autosaveEpic as twin } from './autosaveEpic.broken'
import { autosaveSlice, edited } from './autosaveSlice'

exploreBoth({
  recipe,
  twin,
  reducer: { autosave: autosaveSlice.reducer },
  dependencies: ({ respond }) => ({ api: { save: (text) => respond(text) } }),
  mayFail: true,
  actions: [edited('Milk'), edited('Milk, eggs')],
  // No write is cut off or overlaps another, and "saved" means that the last one had this text.
  settled({ autosave: { status, text } }, { calls }) {
    const isInOrder = calls.every(
      ({ outcome, startedAt }, index) =>
        outcome !== 'cancelled' && startedAt >= (calls[index - 1]?.endedAt ?? 0),
    )
    const last = calls.at(-1) ?? { args: [''], outcome: 'answered' }
    return (
      isInOrder &&
      last.args[0] === text &&
      status === (last.outcome === 'failed' ? 'failed' : 'saved')
    )
  },
  kind: 'settled',
  needs: 2,
})
