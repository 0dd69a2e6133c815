import type { Action } from '@reduxjs/toolkit'
import { StateObservable } from 'redux-observable'
import { map, merge, scan, Subject, tap } from 'rxjs'
import { TestScheduler } from 'rxjs/testing'
import { expect, test } from 'vitest'
import { tokenRefreshEpic } from './tokenRefreshEpic'
import { expired, failed, loaded, refreshed, refreshFailed, requested } from './tokenRefreshSlice'
import { tokenRefreshSlice } from './tokenRefreshSlice'

const inputs = { a: requested('/a'), b: requested('/b') }
const outputs = {
  e: expired(),
  R: refreshed('new'),
  X: refreshFailed(401),
  A: loaded({ path: '/a', body: 'page' }),
  B: loaded({ path: '/b', body: 'page' }),
  f: failed('/a'),
  g: failed('/b'),
}

/** In a marble diagram, each letter and each dash takes a millisecond. A request takes two. */
function expectMarbles(input: string, refresh: string, output: string) {
  const scheduler = new TestScheduler((actual, expected) => expect(actual).toEqual(expected))
  scheduler.run(({ hot, cold, expectObservable }) => {
    // This epic listens to its own actions, so they are fed back, as the middleware would.
    const emitted$ = new Subject<Action>()
    const action$ = merge(hot(input, inputs), emitted$)
    const initial = tokenRefreshSlice.getInitialState()
    const states$ = action$.pipe(
      scan(tokenRefreshSlice.reducer, initial),
      map((tokenRefresh) => ({ tokenRefresh })),
    )
    const state$ = new StateObservable(states$, { tokenRefresh: initial })
    const api = {
      get: (_path: string, token: string) =>
        cold(token === 'new' ? '--(r|)' : '--#', { r: 'page' }, { status: 401 }),
      refresh: () => cold(refresh, { n: 'new' }, { status: 401 }),
    }
    const output$ = tokenRefreshEpic(action$, state$, { api })

    expectObservable(
      output$.pipe(tap((action) => scheduler.schedule(() => emitted$.next(action)))),
    ).toBe(output, outputs)
  })
}

test.each([
  ['a 401 is sent again with a new token', 'a', '---(n|)', '--e--R-A'],
  ['two 401s share one refresh', 'ab', '---(n|)', '--ee-R-(AB)'],
  ['a 401 that comes after the refresh needs no other', 'a---b', '---(n|)', '--e--R-AB'],
  ['a refused refresh fails every request that waits', 'ab', '---#', '--ee-(Xfg)'],
])('%s', (_title, input, refresh, output) => expectMarbles(input, refresh, output))
