import '@epickit/testing/vitest'
import { simulate } from '@epickit/testing'
import { describe, expect, test, vi } from 'vitest'
import { ann, bob, httpError } from '../../../test/samples.ts'
import { shopScenario } from '../../../test/shopScenario.ts'
import { startTimes } from '../../../test/startTimes.ts'
import { selectAuth, selectSession, sessionSlice } from './sessionSlice.ts'

const { identified, signedIn, signedOut, signOutClicked, suspended } = sessionSlice.actions
const only = [identified, signedIn, signedOut]

describe('checkSessionEpic', () => {
  const returnAfter1s = (first, second, afterMs = 100) =>
    shopScenario({
      visible$: ({ hot }) => hot('500ms h 499ms v', { h: false, v: true }),
      api: ({ cold }) => ({
        getSession: vi
          .fn()
          .mockReturnValueOnce(cold('100ms (s|)', { s: { user: first } }))
          .mockReturnValueOnce(cold(`${afterMs}ms (s|)`, { s: { user: second } })),
      }),
    })

  test.each([
    ['nothing changed', ann, ann, []],
    ['a sign-in', null, ann, [signedIn(ann)]],
    ['a sign-out', ann, null, [signedOut()]],
    ['another member', ann, bob, [signedOut(), signedIn(bob)]],
  ])('asks again on return to the tab, and reports %s', (_, first, second, changes) => {
    expect(simulate(returnAfter1s(first, second))).toEmitActions(
      [[100, identified({ user: first })], ...changes.map((change) => [1100, change] as const)],
      { only },
    )
  })

  test('an answer from before a sign-out does not undo it', () => {
    const run = simulate({ ...returnAfter1s(ann, ann, 900), input: [[1200, signOutClicked()]] })
    expect(selectAuth(run.state)).toBe('signedOut')
  })

  test('asks again when the server says that someone else has signed in', () => {
    const api = ({ cold }) => ({
      listOrders: vi.fn(() => cold('-')).mockReturnValueOnce(cold('50ms #', {}, httpError(412))),
      getSession: vi
        .fn(() => cold('100ms (s|)', { s: { user: bob } }))
        .mockReturnValueOnce(cold('100ms (s|)', { s: { user: ann } })),
    })
    expect(simulate(shopScenario({ api }))).toEmitActions(
      [
        [100, identified({ user: ann })],
        [250, signedOut()],
        [250, signedIn(bob)],
      ],
      { only },
    )
  })

  test('asks again when another tab signs out', () => {
    const browser = ({ hot }) => ({ signOutElsewhere$: hot('1s x') })
    const run = simulate(shopScenario({ user: ann, browser }))
    expect(startTimes(run, 'api.getSession')).toEqual([0, 1000])
  })

  test('keeps asking while the server is down, and guesses nothing', () => {
    const run = simulate(
      shopScenario({ api: ({ cold }) => ({ getSession: () => cold('#', {}, httpError(503)) }) }),
    )
    expect(startTimes(run, 'api.getSession')).toEqual([0, 1000, 3000, 7000])
    expect(selectAuth(run.state)).toBe('unknown')
  })

  test('takes a refusal as signed out', () => {
    const run = simulate(
      shopScenario({ api: ({ cold }) => ({ getSession: () => cold('#', {}, httpError(403)) }) }),
    )
    expect(selectAuth(run.state)).toBe('signedOut')
  })
})

describe('a page in the back/forward cache', () => {
  const cachedFor1s = (first, second) =>
    shopScenario({
      browser: ({ hot }) => ({ cached$: hot('1s x'), restored$: hot('2s x') }),
      api: ({ respond, scheduler }) => ({
        getSession: () => respond({ user: scheduler.frame < 1000 ? first : second }),
      }),
    })

  test.each([
    ['the same member', ann, ann, [identified({ user: ann })]],
    ['another member', ann, bob, [signedOut(), signedIn(bob)]],
    ['a sign-out', ann, null, [signedOut()]],
    ['a sign-in', null, ann, [signedIn(ann)]],
    ['a stranger still', null, null, [identified({ user: null })]],
  ])('knows nobody until it is told of %s', (_, first, second, changes) => {
    const run = simulate(cachedFor1s(first, second))
    expect(selectSession(run.stateAt(2099))).toEqual({ auth: 'unknown', former: { user: first } })
    expect(run).toEmitActions(
      [[100, identified({ user: first })], ...changes.map((change) => [2100, change] as const)],
      { only },
    )
  })

  test('does not believe an answer that was on its way as it went in', () => {
    const run = simulate({ ...shopScenario({ user: ann }), input: [[50, suspended()]] })
    expect(selectAuth(run.state)).toBe('unknown')
  })
})

describe('signOutEpic', () => {
  const input = [1000, 1050].map((at) => [at, signOutClicked()] as const)

  test('a double click signs out once', () => {
    const run = simulate({ ...shopScenario({ user: ann }), input })
    expect(startTimes(run, 'api.signOut')).toEqual([1000])
    expect(run).toEmitActions([[1100, signedOut()]], { only: [signedOut] })
  })

  test('other tabs are told once the server has answered', () => {
    const browser = () => ({ announceSignOut() {} })
    const run = simulate({ ...shopScenario({ user: ann, browser }), input })
    expect(startTimes(run, 'browser.announceSignOut')).toEqual([1100])
  })

  test('a member whom the server could not sign out is told so, and stays signed in', () => {
    const api = ({ cold }) => ({ signOut: () => cold('#', {}, httpError(503)) })
    const run = simulate({ ...shopScenario({ user: ann, api }), input })
    expect(selectSession(run.state)).toMatchObject({ user: ann, signOutError: { status: 503 } })
  })
})

describe('expireSessionEpic', () => {
  test.each([
    [401, 'signedOut'],
    [404, 'signedIn'],
  ])('a %i in another feature leaves the member %s', (status, auth) => {
    const api = ({ cold }) => ({ listOrders: () => cold('50ms #', {}, httpError(status)) })
    expect(selectAuth(simulate(shopScenario({ user: ann, api })).state)).toBe(auth)
  })
})
