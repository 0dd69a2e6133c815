import { deepLinkEpic as twin } from '@epickit/recipes/deepLink/deepLinkEpic.broken.ts'
import twinCode from '@epickit/recipes/deepLink/deepLinkEpic.broken.ts?raw'
import { deepLinkEpic as recipe } from '@epickit/recipes/deepLink/deepLinkEpic.ts'
import recipeCode from '@epickit/recipes/deepLink/deepLinkEpic.ts?raw'
import {
  closed,
  deepLinkSlice,
  linkFollowed,
  loaded,
  opened,
  selectReadyProducts,
  signedIn,
  type DeepLinkState,
} from '@epickit/recipes/deepLink/deepLinkSlice.ts'
import sliceCode from '@epickit/recipes/deepLink/deepLinkSlice.ts?raw'
import { formatSeconds } from '../formatSeconds.ts'
import type { Lesson } from '../run/types.ts'
import { right, wrong } from './outcomes.ts'

const products = () => loaded([{ id: 'apples', name: 'Apples' }])

/** Whether a link is waiting although it has all that it needs. */
const isDue = (deepLink: DeepLinkState): boolean =>
  deepLink.modal.status === 'waiting' && selectReadyProducts({ deepLink }) !== null

export const deepLinkLesson: Lesson<DeepLinkState> = {
  id: 'deepLink',
  title: 'A deep link’s modal',
  question: 'How do I open a modal from a link, once its data and the sign-in have both arrived?',
  slip: 'It uses withLatestFrom alone, which remembers the link for ever.',
  recipe: { epic: recipe, code: recipeCode },
  twin: { epic: twin, code: twinCode },
  slice: { name: deepLinkSlice.name, reducer: deepLinkSlice.reducer, code: sliceCode },

  untilMs: 4000,
  inputs: [
    { at: 200, label: 'Follows the link', action: linkFollowed('apples') },
    { at: 800, label: 'The products load', action: products() },
    { at: 1300, label: 'Signs in', action: signedIn() },
    { at: 2200, label: 'Closes the modal', action: closed() },
    { at: 3200, label: 'The products reload', action: products() },
  ],
  replies: {},
  usualReplyMs: 0,
  endpoints: {},

  outcomeOf({ steps }) {
    const openings = steps.filter(
      ({ before, after }) => before.modal.status !== 'open' && after.modal.status === 'open',
    )
    const unwanted = openings.find(({ before }) => before.modal.status === 'closed')
    if (unwanted)
      return wrong(
        `At ${formatSeconds(unwanted.at)} the modal opens by itself, after it was closed.`,
      )
    const missed = steps.find(
      ({ after }, index) => isDue(after) && !opened.match(steps[index + 1]?.action),
    )
    if (missed)
      return wrong(
        `At ${formatSeconds(missed.at)} the link, the products and the sign-in are all there, but the modal does not open.`,
      )
    const [opening] = openings
    if (!opening) return right('The link is given up before it can open, and stays closed.')
    return right(`The modal opens once, at ${formatSeconds(opening.at)}.`)
  },
}
