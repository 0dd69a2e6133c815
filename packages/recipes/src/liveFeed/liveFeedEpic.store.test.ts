import { simulate } from '@epickit/testing'
import { finalize } from 'rxjs'
import { expect, test } from 'vitest'
import { fakeSocket } from './fakeSocket'
import { liveFeedEpic } from './liveFeedEpic'
import { liveFeedSlice, started, stopped } from './liveFeedSlice'

/** Every connection goes as `marbles` say. Gives the times at which each was opened and closed. */
function runWith(marbles: string, stopAt: number) {
  const connections: number[][] = []
  const { state } = simulate({
    epic: liveFeedEpic,
    reducer: { liveFeed: liveFeedSlice.reducer },
    dependencies({ cold }) {
      const socket = fakeSocket(() => {
        const openedAt = Date.now()
        return cold(marbles, { m: 'news' }).pipe(
          finalize(() => connections.push([openedAt, Date.now()])),
        )
      })
      return { socket }
    },
    input: [
      [0, started()],
      [stopAt, stopped()],
    ],
    untilMs: stopAt + 60_000,
  })
  return { connections, messages: state.liveFeed.messages }
}

test('a feed that drops every minute is back in half a second, and a stop closes it', () => {
  const { connections, messages } = runWith('m 59999ms #', 130_000)

  expect(connections).toEqual([
    [0, 60_000],
    [60_500, 120_500],
    [121_000, 130_000],
  ])
  expect(messages).toEqual(['news', 'news', 'news'])
})

test('while the server is down, the backoff doubles up to 30 s', () => {
  const { connections } = runWith('#', 100_000)

  expect(connections.map(([openedAt]) => openedAt)).toEqual([
    0, 500, 1500, 3500, 7500, 15_500, 31_500, 61_500, 91_500,
  ])
})
