import { autosaveEpic as twin } from '@epickit/recipes/autosave/autosaveEpic.broken.ts'
import twinCode from '@epickit/recipes/autosave/autosaveEpic.broken.ts?raw'
import { autosaveEpic as recipe } from '@epickit/recipes/autosave/autosaveEpic.ts'
import recipeCode from '@epickit/recipes/autosave/autosaveEpic.ts?raw'
import {
  autosaveSlice,
  edited,
  saved,
  type AutosaveState,
} from '@epickit/recipes/autosave/autosaveSlice.ts'
import sliceCode from '@epickit/recipes/autosave/autosaveSlice.ts?raw'
import { quote } from '../../ground/ui/quote.ts'
import type { Lesson, Request } from '../run/types.ts'
import { answer } from './answer.ts'
import { right, wrong } from './outcomes.ts'

/** A write lands as it is answered, and does so even if the page has cancelled it. */
const landsAt = ({ startedAt, reply }: Request): number => startedAt + reply.afterMs

export const autosaveLesson: Lesson<AutosaveState> = {
  id: 'autosave',
  title: 'Autosave',
  question: 'How do I save as the user types, so that the server ends up with the last text?',
  slip: 'It uses switchMap, but cancelling a write does not undo it.',
  recipe: { epic: recipe, code: recipeCode },
  twin: { epic: twin, code: twinCode },
  slice: { name: autosaveSlice.name, reducer: autosaveSlice.reducer, code: sliceCode },

  untilMs: 4000,
  inputs: [
    { at: 100, label: 'Types “Milk”', action: edited('Milk') },
    { at: 1000, label: 'Types “Milk, eggs”', action: edited('Milk, eggs') },
  ],
  replies: { 'save(Milk)': { afterMs: 2200, fails: false } },
  usualReplyMs: 400,
  endpoints: { save: ({ reply }) => answer(reply, 'OK') },

  describeAction: (action) => (saved.match(action) ? action.payload : undefined),
  outcomeOf({ requests, state: { status, text } }) {
    if (status === 'unsaved')
      return right(`The page says that ${quote(text)} is still being saved.`)
    if (status === 'failed') return right(`The page says that ${quote(text)} could not be saved.`)
    const landed = requests
      .filter(({ reply }) => !reply.fails)
      .sort((a, b) => landsAt(a) - landsAt(b))
    const held = String(landed.at(-1)?.args[0])
    return held === text
      ? right(`The page says that ${quote(text)} is saved, and it is.`)
      : wrong(
          `The page says that ${quote(text)} is saved, but the server ends up with ${quote(held)}.`,
        )
  },
}
