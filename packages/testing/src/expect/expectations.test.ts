import { interval } from 'rxjs'
import { map, take } from 'rxjs/operators'
import { describe, expect, test } from 'vitest'
import { epic, failureOf, ping, pong, reducer, text } from '../../test/fixtures.ts'
import { expectActions, expectState, simulate } from '../index.ts'
import '../vitest.ts'

const apples = { items: ['apple'] }
const run = simulate({
  epic,
  reducer,
  input: [
    [0, ping(1)],
    [400, ping(apples)],
  ],
})
const messageFor = (expected) => failureOf(() => expectActions(run, expected)).message

describe('actions', () => {
  test('match as a list or as marbles', () => {
    expect(run).toEmitActions([
      [100, pong(1)],
      [500, pong(expect.any(Object))],
    ])
    expect(run).toEmitActions({
      marbles: '100ms a 399ms b',
      values: { a: pong(1), b: pong(apples) },
    })
    expect(run).not.toEmitActions([])
  })

  test('can be chosen by source and by type', () => {
    expect(run).toEmitActions(
      [
        [0, ping(1)],
        [400, ping(apples)],
      ],
      { from: 'input' },
    )
    expect(run).toEmitActions(
      [
        [0, ping(1)],
        [400, ping(apples)],
      ],
      { from: 'all', only: ['ping'] },
    )
    expect(run).toEmitActions([], { only: [{ type: 'ping' }] })
  })

  test('at the wrong time', () => {
    expect(
      messageFor([
        [100, pong(1)],
        [450, pong(apples)],
      ]),
    ).toBe(
      text(`
      The actions differ: pong came at 500 ms, not at 450 ms.

        ms        100  450  500
        expected -a----b---------
        actual   -a---------b----
                       ^
        a  { type: "pong", payload: 1 }
        b  { type: "pong", payload: { items: ["apple"] } }
    `),
    )
  })

  test('with the wrong payload', () => {
    expect(
      messageFor([
        [100, pong(1)],
        [500, pong({ items: ['pear'] })],
      ]),
    ).toBe(
      text(`
      The actions differ: in pong at 500 ms, payload.items[0] is "apple", not "pear".

        ms        100  500
        expected -a----b----
        actual   -a----c----
                       ^
        a  { type: "pong", payload: 1 }
        b  { type: "pong", payload: { items: ["pear"] } }
        c  { type: "pong", payload: { items: ["apple"] } }
    `),
    )
  })

  test('with one missing', () => {
    expect(
      messageFor([
        [100, pong(1)],
        [100, { type: 'saved' }],
        [500, pong(apples)],
      ]),
    ).toBe(
      text(`
      The actions differ: saved at 100 ms is missing.

        ms        100   500
        expected -(ab)--c----
        actual   -a-----c----
                  ^
        a  { type: "pong", payload: 1 }
        b  { type: "saved" }
        c  { type: "pong", payload: { items: ["apple"] } }
    `),
    )
  })

  test.each([
    [[[500, pong(apples)]], 'pong at 100 ms was not expected'],
    [[[100, pong(1)]], 'pong at 500 ms was not expected'],
    [
      [
        [100, pong(1)],
        [500, pong(apples)],
        [600, pong()],
      ],
      'pong at 600 ms is missing',
    ],
    [
      [
        [90, { type: 'saved' }],
        [500, pong(apples)],
      ],
      'expected saved at 90 ms, but got pong at 100 ms',
    ],
    [
      [
        [100, pong(expect.any(String))],
        [500, pong(apples)],
      ],
      'payload is 1, not Any<String>',
    ],
  ])('name the first difference: %#', (expected, sentence) => {
    expect(messageFor(expected)).toContain(sentence)
  })

  test('of a long run are drawn around the difference only', () => {
    const long = simulate({
      epic: () =>
        interval(1000).pipe(
          take(500),
          map(() => pong()),
        ),
      reducer,
    })
    const expected = long.actions.map(({ at, action }) => [at === 250_000 ? at + 1 : at, action])

    expect(failureOf(() => expectActions(long, expected)).message).toBe(
      text(`
      The actions differ: pong came at 250000 ms, not at 250001 ms.

        ms        246000  247000  248000  249000  250000  250001  251000  252000  253000  254000
        expected …a-------a-------a-------a---------------a-------a-------a-------a-------a-------…
        actual   …a-------a-------a-------a-------a---------------a-------a-------a-------a-------…
                                                  ^
        a  { type: "pong", payload: undefined }
    `),
    )
  })
})

describe('selected state', () => {
  const select = (count) => ({ many: count > 1 })

  test('is its first value and each change, by content', () => {
    expect(run).toHaveStates(select, [
      [0, { many: false }],
      [500, { many: true }],
    ])
    expect(run).toHaveStates(String, { marbles: '0 99ms 1 399ms 2' })
  })

  test('that differs', () => {
    expect(
      failureOf(() =>
        expectState(run, (count) => count, [
          [0, 0],
          [100, 1],
          [500, 3],
        ]),
      ).message,
    ).toBe(
      text(`
      The selected state differs: expected 3 at 500 ms, but got 2 at 500 ms.

        ms        0  100  500
        expected -a--b----c----
        actual   -a--b----d----
                          ^
        a  0
        b  1
        c  3
        d  2
    `),
    )
  })
})

test.each([() => expectActions(run, []), () => expectState(run, String, [])])(
  "a failure points at the test's line: %#",
  (check) => {
    expect(
      failureOf(check)
        .stack.split('\n')
        .find((line) => line.startsWith('    at ')),
    ).toContain('expectations.test.ts')
  },
)

test('a bad expectation is refused by name', () => {
  expect(() => expectActions(run, { marbles: 'z', values: {} })).toThrow(
    'The marble "z" in expected has no value',
  )
  expect(() => expectActions(run, [], { from: 'both' })).toThrow('from must be')
  expect(() => expectActions(Promise.resolve(run), [])).toThrow('await simulateAsync first')
  expect(() => expectActions(run.actions, [])).toThrow('run must be the result of simulate')
})
