import { pollEpic as twin } from '@epickit/recipes/poll/pollEpic.broken.ts'
import twinCode from '@epickit/recipes/poll/pollEpic.broken.ts?raw'
import { pollEpic as recipe } from '@epickit/recipes/poll/pollEpic.ts'
import recipeCode from '@epickit/recipes/poll/pollEpic.ts?raw'
import { pollSlice, started, stopped, type PollState } from '@epickit/recipes/poll/pollSlice.ts'
import sliceCode from '@epickit/recipes/poll/pollSlice.ts?raw'
import { formatSeconds } from '../formatSeconds.ts'
import type { Lesson } from '../run/types.ts'
import { answer } from './answer.ts'
import { right, wrong } from './outcomes.ts'

export const pollLesson: Lesson<PollState> = {
  id: 'poll',
  title: 'A poll that restarts',
  question: 'How do I poll, start again on each trigger, and stop?',
  slip: 'It has takeUntil on the outer pipe, where a stop ends the epic.',
  recipe: { epic: recipe, code: recipeCode },
  twin: { epic: twin, code: twinCode },
  slice: { name: pollSlice.name, reducer: pollSlice.reducer, code: sliceCode },

  untilMs: 6000,
  inputs: [
    { at: 200, label: 'Opens apples', action: started('apples') },
    { at: 2400, label: 'Leaves', action: stopped() },
    { at: 3400, label: 'Opens bread', action: started('bread') },
  ],
  replies: {},
  usualReplyMs: 400,
  endpoints: { getStock: ({ reply }, earlier) => answer(reply, 20 - earlier.length) },

  outcomeOf({ steps, requests, state }) {
    const unheard = steps.find(
      ({ action }) =>
        started.match(action) && !requests.some(({ args }) => args[0] === action.payload),
    )
    if (unheard)
      return wrong(
        `At ${formatSeconds(unheard.at)} the user opens ${unheard.after.productId}, and its stock never loads.`,
      )
    if (!state.productId) return right('The user has left, and the poll has stopped.')
    if (state.hasFailed)
      return right('The page says that the last request failed, and the poll goes on.')
    if (state.stock === null) return right(`The stock of ${state.productId} is on its way.`)
    return right(`The page shows the stock of ${state.productId}, and keeps it fresh.`)
  },
}
