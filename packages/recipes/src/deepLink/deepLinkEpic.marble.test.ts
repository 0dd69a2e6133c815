import type { Action } from '@reduxjs/toolkit'
import { StateObservable } from 'redux-observable'
import { map, scan } from 'rxjs'
import { TestScheduler } from 'rxjs/testing'
import { expect, test } from 'vitest'
import { deepLinkEpic } from './deepLinkEpic'
import { closed, deepLinkSlice, linkFollowed, loaded, notFound, opened } from './deepLinkSlice'
import { signedIn } from './deepLinkSlice'

const apples = { id: 'apples', name: 'Apples' }
const bread = { id: 'bread', name: 'Bread' }
const inputs: Record<string, Action> = {
  a: linkFollowed('apples'),
  b: linkFollowed('bread'),
  z: linkFollowed('zucchini'),
  s: signedIn(),
  l: loaded([apples, bread]),
  r: loaded([bread, apples]), // A refresh.
  c: closed(),
}
const outputs = { A: opened(apples), B: opened(bread), N: notFound() }

/** In a marble diagram, each letter and each dash takes a millisecond. */
function expectMarbles(input: string, output: string) {
  const scheduler = new TestScheduler((actual, expected) => expect(actual).toEqual(expected))
  scheduler.run(({ hot, expectObservable }) => {
    const action$ = hot(input, inputs)
    const initial = deepLinkSlice.getInitialState()
    const states$ = action$.pipe(
      scan(deepLinkSlice.reducer, initial),
      map((deepLink) => ({ deepLink })),
    )
    const state$ = new StateObservable(states$, { deepLink: initial })

    expectObservable(deepLinkEpic(action$, state$, {})).toBe(output, outputs)
  })
}

test.each([
  ['it waits for the products', 's-a-l', '----A'],
  ['it waits for the sign-in', 'a-l-s', '----A'],
  ['it opens at once if both came first', 's-l-a', '----A'],
  ['it opens once, however often the products load', 's-a-l-r', '----A--'],
  ['it stays closed after a close', 's-a-l-c-r', '----A----'],
  ['a close while it waits gives up the link', 's-a-c-l', '-------'],
  ['the newest of two links wins', 's-a-b-l', '------B'],
  ['a later link opens too', 's-a-l-c-b', '----A---B'],
  ['a link to no product says so', 's-z-l', '----N'],
])('%s', (_title, input, output) => expectMarbles(input, output))
