import { toggleEpic as twin } from '@epickit/recipes/toggle/toggleEpic.broken.ts'
import twinCode from '@epickit/recipes/toggle/toggleEpic.broken.ts?raw'
import { toggleEpic as recipe } from '@epickit/recipes/toggle/toggleEpic.ts'
import recipeCode from '@epickit/recipes/toggle/toggleEpic.ts?raw'
import {
  settled,
  toggled,
  toggleSlice,
  type ToggleState,
} from '@epickit/recipes/toggle/toggleSlice.ts'
import sliceCode from '@epickit/recipes/toggle/toggleSlice.ts?raw'
import type { Lesson } from '../run/types.ts'
import { answer } from './answer.ts'
import { right, wrong } from './outcomes.ts'

const onOrOff = (isOn: unknown): string => (isOn ? 'on' : 'off')

export const toggleLesson: Lesson<ToggleState> = {
  id: 'toggle',
  title: 'An optimistic toggle',
  question: 'How do I show a click at once, and roll it back if the server fails?',
  slip: 'It flips a failed write back, whatever became of the one before.',
  recipe: { epic: recipe, code: recipeCode },
  twin: { epic: twin, code: twinCode },
  slice: { name: toggleSlice.name, reducer: toggleSlice.reducer, code: sliceCode },

  untilMs: 3000,
  inputs: [
    { at: 200, label: 'Clicks', action: toggled() },
    { at: 600, label: 'Clicks again', action: toggled() },
  ],
  replies: {
    'save(on)': { afterMs: 1000, fails: true },
    'save(off)': { afterMs: 1000, fails: true },
  },
  usualReplyMs: 1000,
  endpoints: { save: ({ reply }) => answer(reply, 'OK') },

  describeArgs: ([isOn]) => onOrOff(isOn),
  describeAction: (action) => (settled.match(action) ? onOrOff(action.payload) : undefined),
  outcomeOf({ requests, state }) {
    const shown = `The toggle is ${onOrOff(state.isOn)}`
    if (requests.some(({ end }) => !end)) return right(`${shown}, and is still being saved.`)
    const held = requests.findLast(({ end }) => end?.how === 'answered')?.args[0] ?? false
    return held === state.isOn
      ? right(`${shown}, as it is on the server.`)
      : wrong(`${shown}, but on the server it is ${onOrOff(held)}.`)
  },
}
