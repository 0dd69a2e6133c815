import { searchEpic as twin } from '@epickit/recipes/search/searchEpic.broken.ts'
import twinCode from '@epickit/recipes/search/searchEpic.broken.ts?raw'
import { searchEpic as recipe } from '@epickit/recipes/search/searchEpic.ts'
import recipeCode from '@epickit/recipes/search/searchEpic.ts?raw'
import {
  failed,
  found,
  searchSlice,
  selectIsLoading,
  typed,
  type SearchState,
} from '@epickit/recipes/search/searchSlice.ts'
import sliceCode from '@epickit/recipes/search/searchSlice.ts?raw'
import { quote } from '../../ground/ui/quote.ts'
import { formatSeconds } from '../formatSeconds.ts'
import type { Lesson } from '../run/types.ts'
import { answer } from './answer.ts'
import { right, wrong } from './outcomes.ts'

export const searchLesson: Lesson<SearchState> = {
  id: 'search',
  title: 'Search as you type',
  question: 'How do I search as the user types, and never show the results of an older query?',
  slip: 'It uses mergeMap, which cancels nothing.',
  recipe: { epic: recipe, code: recipeCode },
  twin: { epic: twin, code: twinCode },
  slice: { name: searchSlice.name, reducer: searchSlice.reducer, code: sliceCode },

  untilMs: 2500,
  inputs: [
    { at: 100, label: 'Types “app”', action: typed('app') },
    { at: 800, label: 'Types “apple”', action: typed('apple') },
  ],
  replies: { 'search(app)': { afterMs: 1600, fails: false } },
  usualReplyMs: 300,
  endpoints: { search: ({ reply, args: [query] }) => answer(reply, [`${String(query)} 1`]) },

  describeAction: (action) => (found.match(action) ? action.payload.query : undefined),
  outcomeOf({ steps, state }) {
    const stale = steps.find(
      ({ action, after }) =>
        (found.match(action) || failed.match(action)) && after.query !== after.text,
    )
    if (stale) {
      const { text, query, hasFailed } = stale.after
      return wrong(
        `At ${formatSeconds(stale.at)} the box says ${quote(text)}, but the page shows the ${hasFailed ? 'error' : 'results'} for ${quote(query)}.`,
      )
    }
    const box = `The box says ${quote(state.text)}`
    if (selectIsLoading({ search: state }))
      return right(`${box}, and its results are on their way.`)
    return right(`${box}, and the page shows its ${state.hasFailed ? 'error' : 'results'}.`)
  },
}
