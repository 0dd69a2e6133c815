import { liveFeedEpic as twin } from '@epickit/recipes/liveFeed/liveFeedEpic.broken.ts'
import twinCode from '@epickit/recipes/liveFeed/liveFeedEpic.broken.ts?raw'
import { liveFeedEpic as recipe } from '@epickit/recipes/liveFeed/liveFeedEpic.ts'
import recipeCode from '@epickit/recipes/liveFeed/liveFeedEpic.ts?raw'
import {
  liveFeedSlice,
  started,
  stopped,
  type LiveFeedState,
} from '@epickit/recipes/liveFeed/liveFeedSlice.ts'
import sliceCode from '@epickit/recipes/liveFeed/liveFeedSlice.ts?raw'
import { fakeSocket } from '@epickit/recipes/liveFeed/fakeSocket.ts'
import { map } from 'rxjs'
import { formatSeconds } from '../formatSeconds.ts'
import type { Lesson, Reply, Response } from '../run/types.ts'
import { DROPPED } from './answer.ts'
import { right, wrong } from './outcomes.ts'

const UNTIL_MS = 8000
const MESSAGE_EVERY_MS = 700

/** Messages until the connection ends: with a drop if the reply fails, or else with a clean close. */
function connection({ afterMs, fails }: Reply): Response {
  const values: Response['values'] = []
  for (let at = MESSAGE_EVERY_MS; at < afterMs; at += MESSAGE_EVERY_MS) values.push([at, 'news'])
  return fails ? { values, error: DROPPED } : { values }
}

export const liveFeedLesson: Lesson<LiveFeedState> = {
  id: 'liveFeed',
  title: 'A live feed',
  question: 'How do I keep a WebSocket open, through drops and restarts of the server?',
  slip: 'It has no retry, so a drop is an error that nothing catches.',
  recipe: { epic: recipe, code: recipeCode },
  twin: { epic: twin, code: twinCode },
  slice: { name: liveFeedSlice.name, reducer: liveFeedSlice.reducer, code: sliceCode },

  untilMs: UNTIL_MS,
  inputs: [
    { at: 200, label: 'Opens the feed', action: started() },
    { at: 7200, label: 'Leaves', action: stopped() },
  ],
  replies: {
    'connect()': { afterMs: 1800, fails: true },
    'connect() #2': { afterMs: 300, fails: true },
  },
  usualReplyMs: UNTIL_MS,
  endpoints: { connect: ({ reply }) => connection(reply) },
  wiring: {
    dependenciesOf: (api) => ({ socket: fakeSocket(() => api.connect!().pipe(map(String))) }),
    importCode:
      "import { fakeSocket } from './fakeSocket' // Copy it from packages/recipes/src/liveFeed.\n",
    code: '{ socket: fakeSocket(api.connect) }',
  },

  outcomeOf({ end, state: { messages, isOn } }) {
    const count = `${messages.length} ${messages.length === 1 ? 'message' : 'messages'}`
    if (end)
      return wrong(`At ${formatSeconds(end.at)} the feed goes silent for good, after ${count}.`)
    return right(
      `The user gets ${count}, ${isOn ? 'and the feed goes on' : 'and leaving ends the feed'}.`,
    )
  },
}
