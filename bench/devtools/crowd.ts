// A page with 200 epics and 100 actions a second: 50 inputs, each answered after a wait.
import { createRootEpic, ofAction, type FeatureEpic } from '@epickit/core-epics'
import { createDevtools } from '@epickit/devtools'
import { delay, interval, map } from 'rxjs'
import { storeWith } from '../storeWith.ts'

const EPICS = 200

const epics = Array.from({ length: EPICS }, (_, index): [string, FeatureEpic] => [
  `epic${index}`,
  (action$) =>
    action$.pipe(
      ofAction(`epic${index}/asked`),
      delay(200),
      map(() => ({ type: `epic${index}/answered` })),
    ),
])

const devtools = createDevtools()
const store = storeWith(
  (count: number = 0) => count + 1,
  devtools.watch(createRootEpic(Object.fromEntries(epics))),
)
devtools.mount()
interval(20).subscribe((n) => store.dispatch({ type: `epic${(n * 37) % EPICS}/asked` }))
