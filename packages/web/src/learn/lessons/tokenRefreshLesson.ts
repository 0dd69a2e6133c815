import { tokenRefreshEpic as twin } from '@epickit/recipes/tokenRefresh/tokenRefreshEpic.broken.ts'
import twinCode from '@epickit/recipes/tokenRefresh/tokenRefreshEpic.broken.ts?raw'
import { tokenRefreshEpic as recipe } from '@epickit/recipes/tokenRefresh/tokenRefreshEpic.ts'
import recipeCode from '@epickit/recipes/tokenRefresh/tokenRefreshEpic.ts?raw'
import {
  loaded,
  requested,
  tokenRefreshSlice,
  type TokenRefreshState,
} from '@epickit/recipes/tokenRefresh/tokenRefreshSlice.ts'
import sliceCode from '@epickit/recipes/tokenRefresh/tokenRefreshSlice.ts?raw'
import { formatSeconds } from '../formatSeconds.ts'
import type { Lesson, Response } from '../run/types.ts'
import { answer } from './answer.ts'
import { right, wrong } from './outcomes.ts'

const REFUSED: Response = { values: [], error: { status: 401 } }

export const tokenRefreshLesson: Lesson<TokenRefreshState> = {
  id: 'tokenRefresh',
  title: 'Token refresh',
  question: 'Several requests get a 401 at once. How do I refresh the token only once?',
  slip: 'It refreshes for each 401, but a refresh token works only once.',
  recipe: { epic: recipe, code: recipeCode },
  twin: { epic: twin, code: twinCode },
  slice: { name: tokenRefreshSlice.name, reducer: tokenRefreshSlice.reducer, code: sliceCode },

  untilMs: 3000,
  inputs: [
    { at: 100, label: 'Opens /cart', action: requested('/cart') },
    { at: 400, label: 'Opens /orders', action: requested('/orders') },
  ],
  replies: {
    'refresh()': { afterMs: 1000, fails: false },
    'refresh() #2': { afterMs: 1000, fails: false },
  },
  usualReplyMs: 400,
  endpoints: {
    get: ({ reply, args: [, token] }) =>
      token === 'new' || reply.fails ? answer(reply, 'page') : REFUSED,
    refresh({ reply }, earlier) {
      const isUsedUp = earlier.some((it) => it.endpoint === 'refresh' && !it.reply.fails)
      return isUsedUp && !reply.fails ? REFUSED : answer(reply, 'new')
    },
  },

  describeArgs: (args) => args.slice(0, 1).join(),
  describeAction: (action) => (loaded.match(action) ? action.payload.path : undefined),
  outcomeOf({ steps, state }) {
    const signOut = steps.find(({ after }) => after.isSignedOut)
    if (signOut)
      return wrong(
        `At ${formatSeconds(signOut.at)} the second refresh is refused, and the user is signed out.`,
      )
    const pages = Object.entries(state.pages).map(
      ([path, { status }]) => `${path} ${status === 'loading' ? 'is' : 'has'} ${status}`,
    )
    return right(`The user stays signed in: ${pages.join(', and ')}.`)
  },
}
