import { ofType } from 'redux-observable'
import { exhaustMap, map, startWith, switchMap } from 'rxjs/operators'
import { describe } from 'vitest'
import { exhibit } from './exhibit.ts'

const loaded = (page) => ({ type: 'loaded', page })

describe('a page counter that a new query does not reset skips pages', () => {
  exhibit({
    reducer(pages = [], action) {
      if (action.type === 'typed') return []
      return action.type === 'loaded' ? [...pages, action.page] : pages
    },
    dependencies: ({ respond }) => ({ api: (_query, page) => respond(page) }),
    actions: [{ type: 'typed', query: 'app' }, { type: 'typed', query: 'apple' }, { type: 'more' }],
    invariant: (pages) => pages.every((page, index) => page === index),
    needs: 2,

    broken(action$, _state$, { api }) {
      let page = 0
      return action$.pipe(
        ofType('typed'),
        switchMap(({ query }) =>
          action$.pipe(
            ofType('more'),
            startWith(null),
            exhaustMap(() => api(query, page++)),
          ),
        ),
        map(loaded),
      )
    },

    corrected: (action$, _state$, { api }) =>
      action$.pipe(
        ofType('typed'),
        switchMap(({ query }) =>
          action$.pipe(
            ofType('more'),
            startWith(null),
            exhaustMap((_, page) => api(query, page)),
          ),
        ),
        map(loaded),
      ),
  })
})
