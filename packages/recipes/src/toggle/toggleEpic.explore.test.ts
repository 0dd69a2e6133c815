import { exploreBoth } from '../../test/exploreBoth'
import { toggleEpic as recipe } from './toggleEpic'
import { toggleEpic as twin } from './toggleEpic.broken'
import { toggled, toggleSlice } from './toggleSlice'

exploreBoth({
  recipe,
  twin,
  reducer: { toggle: toggleSlice.reducer },
  dependencies: ({ respond }) => ({ api: { save: (isOn) => respond(isOn) } }),
  mayFail: true,
  actions: [toggled()],
  // It ends up showing the last value that the server took.
  settled({ toggle }, { calls }) {
    const [held] = calls.findLast(({ outcome }) => outcome === 'answered')?.args ?? [false]
    return toggle.isOn === held
  },
  kind: 'settled',
  needs: 2,
})
