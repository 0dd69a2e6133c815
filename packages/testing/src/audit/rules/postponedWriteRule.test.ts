import { concatMap, debounceTime, distinctUntilChanged, filter, map } from 'rxjs/operators'
import { outcomeOf, put, reducerOf, shows } from '../../../test/auditing.ts'
import { ping } from '../../../test/fixtures.ts'

const saving =
  (...operators) =>
  (_action$, state$) =>
    state$.pipe(
      map(({ text }) => text),
      ...operators,
      filter(Boolean),
      concatMap((text) => outcomeOf(put(text))),
    )
shows('an autosave that any change puts off', 'postponedWrite', {
  reducer: reducerOf(
    { text: '', zoom: 1 },
    { ping: (text) => ({ text }), zoomed: (_, { zoom }) => ({ zoom: zoom + 1 }) },
  ),
  actions: [ping('a'), { type: 'zoomed' }],
  broken: saving(debounceTime(1000), distinctUntilChanged()),
  cured: saving(distinctUntilChanged(), debounceTime(1000)),
  says: 'puts PUT /items/a { id: "a" } off by 100 ms',
})
