import { simulate } from '@epickit/testing'
import { createRecorder } from '@epickit/testing/recorder'
import { from } from 'rxjs'
import { expect, test } from 'vitest'
import { ann, httpError } from '../../../test/samples.ts'
import { shopScenario, visitor } from '../../../test/shopScenario.ts'
import type { ShopState } from '../../app/types.ts'
import { storeSearch } from '../../storeFinder/storeSearch.ts'
import { MAX_MARKS } from './addEvent.ts'
import { timelineActions } from './timelineActions.ts'
import { timelineReducer } from './timelineReducer.ts'

const { eventSeen, ticked, paused, resumed } = timelineActions
const { queryChanged } = storeSearch.actions

/** Runs the real shop under the real recorder, and draws what it reports. */
function draw(options, input, untilMs = 10_000) {
  const shop = shopScenario(options)
  const recorder = createRecorder<ShopState>()
  let state = timelineReducer(undefined, ticked({ clockMs: 0 }))
  simulate({
    ...shop,
    input,
    untilMs,
    epic: recorder.record((action$: any, state$: any, deps: any) =>
      from(shop.epic(action$, state$, deps)),
    ),
    dependencies(tools) {
      recorder.event$.subscribe((event) => {
        state = timelineReducer(state, eventSeen({ event, clockMs: tools.scheduler.frame }))
      })
      return shop.dependencies(tools)
    },
  })
  return state
}

const spans = ({ live }, feature) =>
  live.marks
    .filter((mark) => mark.feature === feature && mark.kind !== 'action')
    .map(({ kind, outcome, at, endedAt }) => `${outcome ?? kind} ${at}-${endedAt}`)

test('a keystroke cuts short a debounce, a request and a backoff', () => {
  const api = ({ cold }) => ({ searchStores: () => cold('100ms #', {}, httpError(503)) })
  const keys = { 0: 'lon', 100: 'lond', 450: 'londo', 2200: '' }
  const input = Object.entries(keys).map(([at, text]) => [Number(at), queryChanged(text)])
  expect(spans(draw({ api }, input), 'storeSearch')).toEqual([
    'debounce 0-100',
    'debounce 100-400',
    'cancelled 400-450',
    'debounce 450-750',
    'failed 750-850',
    'backoff 850-1850',
    'failed 1850-1950',
    'backoff 1950-2200',
  ])
})

test("a hand-written epic's backoff shows, though no action tells of it", () => {
  const api = ({ cold }) => ({ getAd: () => cold('100ms #', {}, httpError(503)) })
  const state = draw({ api }, [[0, visitor.followsLink('/stores/lodz')]], 1500)
  expect(spans(state, 'ad')).toEqual(['failed 0-100', 'backoff 100-1100', 'failed 1100-1200'])
})

test("a poll's interval is drawn to scale, and a long silence is not", () => {
  const polling = draw({ url: '/stores/lodz/products/apples' }, [], 4000)
  expect(spans(polling, 'stock')).toEqual(['answered 200-300', 'answered 3300-3400'])

  const { live } = draw({}, [[9000, queryChanged('a')]])
  expect(live).toMatchObject({ cuts: [700], now: 1300 })
  expect(timelineReducer({ live }, ticked({ clockMs: 99_000 })).live.now).toBe(1900)
})

test('only the newest marks are kept', () => {
  const { live } = draw({ url: '/stores/lodz/products/apples', user: ann }, [], 1_000_000)
  expect(live.marks).toHaveLength(MAX_MARKS)
  expect(live.marks.at(-1)!.at).toBeGreaterThan(990_000)
})

test('time goes on behind a pause', () => {
  const before = draw({}, [])
  const during = [paused(), ticked({ clockMs: 400 })].reduce(timelineReducer, before)
  expect(during.frozen).toBe(before.live)
  expect(timelineReducer(during, resumed())).toEqual({ live: { ...before.live, now: 400 } })
})
