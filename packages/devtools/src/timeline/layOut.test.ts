import { expect, test } from 'vitest'
import { chooseLanes, filterMarks } from './chooseLanes.ts'
import { layOut } from './layOut.ts'
import { neighbourOf } from './neighbourOf.ts'

const marble = (at, lane = 'a', title = ''): any => ({ at, lane, title, event: { kind: 'action' } })
const bar = (at, endedAt, lane = 'a'): any => ({ at, endedAt, lane, event: { kind: 'request' } })
const lefts = (marks, now = 0) => layOut(marks, now).boxes.map(({ left }) => left)

test.each([1, 2, 3, 4, 5])(
  'no mark covers another, and later is never further left (seed %i)',
  (seed) => {
    const below = (limit) => (seed = (seed * 48_271) % 2_147_483_647) % limit
    let at = 0
    const marks = Array.from({ length: 300 }, () => {
      at += [0, 0, 1, 20, 400, 9000][below(6)]!
      const lane = 'abc'[below(3)]
      return below(3) ? marble(at, lane) : bar(at, at + [0, 5, 700, Infinity][below(4)]!, lane)
    })
    const { boxes, lanes } = layOut(marks, at)

    expect(lefts(marks, at)).toEqual(boxes.map(({ left }) => left).sort((a, b) => a - b))
    const overlaps = [...lanes.values()].flatMap(({ boxes }) =>
      boxes.filter((box, index) =>
        boxes.slice(0, index).some((it) => it.row === box.row && it.left + it.width > box.left),
      ),
    )
    expect(overlaps).toEqual([])
  },
)

test("a poll's interval is drawn to scale, and a long silence is not", () => {
  expect(lefts([marble(0), marble(3000), marble(60_000)])).toEqual([0, 480, 576])
  expect(layOut([marble(0), marble(60_000)], 60_000).cuts).toEqual([48])
})

test('the picture stands still in a silence, and moves on under a request', () => {
  const width = (marks, now) => layOut(marks, now).width
  expect(width([marble(0)], 99_000)).toBe(width([marble(0)], 600))
  expect(width([bar(0, Infinity)], 2000) - width([bar(0, Infinity)], 1000)).toBe(160)
})

test('a lane with nothing in sight is quiet, but a filter finds it by its name or its action', () => {
  const marks = [marble(0, 'cart', 'cart/added'), marble(3000, 'user', 'user/signedIn')]
  const busy = (filter) =>
    chooseLanes(
      layOut(filterMarks(marks, filter), 3000),
      ['idle', 'user', 'cart'],
      filter,
      100,
    ).busy.map(({ name }) => name)

  expect(['', 'IDLE', 'added', 'nothing'].map(busy)).toEqual([['user'], ['idle'], ['cart'], []])
})

test('the arrow keys go along a lane, and to the nearest mark of the next', () => {
  const marks = [marble(0), marble(900, 'b'), marble(1000), marble(2000, 'b')]
  const { boxes, lanes } = layOut(
    marks.map((mark, id) => ({ ...mark, id })),
    2000,
  )
  const go = (from, key) => neighbourOf(boxes[from], key, [...lanes.values()])?.mark.id

  expect([go(0, 'ArrowRight'), go(2, 'ArrowDown'), go(1, 'End'), go(0, 'ArrowUp')]).toEqual([
    2,
    1,
    3,
    undefined,
  ])
  expect(go(-1, 'ArrowLeft')).toBe(3)
})
