import { exploreBoth } from '../../test/exploreBoth'
import { searchEpic as recipe } from './searchEpic'
import { searchEpic as twin } from './searchEpic.broken'
import { searchSlice, typed } from './searchSlice'

exploreBoth({
  recipe,
  twin,
  reducer: { search: searchSlice.reducer },
  dependencies: ({ respond }) => ({ api: { search: (query) => respond([query]) } }),
  mayFail: true,
  actions: ['a', 'app', 'apple', 'apple '].map((text) => typed(text)),
  // The results end up as those of the text in the box.
  settled: ({ search }) => search.query === search.text.trim(),
  kind: 'settled',
  needs: 2,
})
