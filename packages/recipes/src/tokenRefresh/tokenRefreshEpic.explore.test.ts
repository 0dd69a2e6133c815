import { mergeMap, throwError } from 'rxjs'
import { exploreBoth } from '../../test/exploreBoth'
import { tokenRefreshEpic as recipe } from './tokenRefreshEpic'
import { tokenRefreshEpic as twin } from './tokenRefreshEpic.broken'
import { requested, tokenRefreshSlice } from './tokenRefreshSlice'

exploreBoth({
  recipe,
  twin,
  reducer: { tokenRefresh: tokenRefreshSlice.reducer },
  dependencies({ respond }) {
    const refuse = () => respond(null).pipe(mergeMap(() => throwError(() => ({ status: 401 }))))
    let refreshes = 0
    const api = {
      get: (path, token) => (token === 'new' ? respond(path) : refuse()),
      refresh: () => (refreshes++ === 0 ? respond('new') : refuse()), // It works only once.
    }
    return { api }
  },
  actions: [requested('/cart'), requested('/orders')],
  invariant: ({ tokenRefresh }) => !tokenRefresh.isSignedOut,
  settled: ({ tokenRefresh }) =>
    Object.values(tokenRefresh.pages).every(({ status }) => status === 'loaded'),
  kind: 'invariant',
  needs: 2,
})
