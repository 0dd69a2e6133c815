import { concatWith, NEVER } from 'rxjs'
import { exploreBoth } from '../../test/exploreBoth'
import { liveFeedEpic as recipe } from './liveFeedEpic'
import { liveFeedEpic as twin } from './liveFeedEpic.broken'
import { fakeSocket } from './fakeSocket'
import { liveFeedSlice, received, started, stopped } from './liveFeedSlice'

exploreBoth({
  recipe,
  twin,
  reducer: { liveFeed: liveFeedSlice.reducer },
  // A connection drops, or gives one message and stays open.
  dependencies: ({ respond }) => ({
    socket: fakeSocket(() => respond('news').pipe(concatWith(NEVER))),
  }),
  mayFail: true,
  actions: [started(), stopped()],
  invariant: ({ liveFeed }, action) => liveFeed.isOn || !received.match(action),
  kind: 'error',
  needs: 1,
})
