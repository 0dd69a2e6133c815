import { downloadEpic as twin } from '@epickit/recipes/timeouts/downloadEpic.broken.ts'
import twinCode from '@epickit/recipes/timeouts/downloadEpic.broken.ts?raw'
import { downloadEpic as recipe } from '@epickit/recipes/timeouts/downloadEpic.ts'
import recipeCode from '@epickit/recipes/timeouts/downloadEpic.ts?raw'
import {
  downloadSlice,
  requested,
  type DownloadState,
} from '@epickit/recipes/timeouts/downloadSlice.ts'
import sliceCode from '@epickit/recipes/timeouts/downloadSlice.ts?raw'
import { formatSeconds } from '../formatSeconds.ts'
import type { Lesson, Reply, Response } from '../run/types.ts'
import { DROPPED } from './answer.ts'
import { right, wrong } from './outcomes.ts'

const UNTIL_MS = 12_000
const PROMISED_MS = 8000
const PIECES = 8

/** Even pieces, of which the last ends the download. A failure takes that one's place. */
function inPieces({ afterMs, fails }: Reply): Response {
  const values = Array.from({ length: fails ? PIECES - 1 : PIECES }, (_, index) => {
    const part = (index + 1) / PIECES
    return [Math.round(afterMs * part), part * 100] satisfies [number, number]
  })
  return fails ? { values, error: DROPPED } : { values }
}

export const timeoutsLesson: Lesson<DownloadState> = {
  id: 'timeouts',
  title: 'Timeouts and retries',
  question: 'How do I give up on a slow request after 8 s, and try a failed one again?',
  slip: 'Its overall timeout starts again with each value.',
  recipe: { epic: recipe, code: recipeCode },
  twin: { epic: twin, code: twinCode },
  slice: { name: downloadSlice.name, reducer: downloadSlice.reducer, code: sliceCode },

  untilMs: UNTIL_MS,
  inputs: [{ at: 200, label: 'Asks for the file', action: requested() }],
  replies: { 'download()': { afterMs: 11_200, fails: false } },
  usualReplyMs: 2400,
  endpoints: { download: ({ reply }) => inPieces(reply) },

  outcomeOf({ steps, state }) {
    const endedAt = state.status === 'loading' ? UNTIL_MS : steps.at(-1)!.at
    const waitedMs = endedAt - steps[0]!.at
    const waited = formatSeconds(waitedMs)
    if (waitedMs > PROMISED_MS)
      return wrong(`The user is kept waiting for ${waited}, although the limit is 8 s.`)
    if (state.status === 'loading') return right('The file is on its way, and within its limit.')
    if (state.status === 'done') return right(`The file is there after ${waited}.`)
    return right(`After ${waited} the user is told that it failed, and can try again.`)
  },
}
