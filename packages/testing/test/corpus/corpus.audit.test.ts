// Correct programs that a naive checker would flag, and pairs with and without one slip.
// Models that had not seen the checks wrote them.
import { describe, expect, test } from 'vitest'
import { audit } from '../../src/index.ts'
import { idsOf } from '../auditing.ts'
import { background } from './background.ts'
import { pairs } from './pairs.ts'
import { reading } from './reading.ts'
import { writing } from './writing.ts'

const correct = [
  ...Object.entries({ ...reading, ...writing, ...background }),
  ...Object.entries(pairs).map(([name, pair]) => [name, pair.correct]),
]

/** The list of thumbnails that failed is in the order of their failures. */
const DOUBTS = {
  'thumbnails fetched in batches': [['listOrder', 'listOrder:tileShown:GET /api/thumbnails']],
}

describe('a correct program has no finding', () => {
  test.each(correct)('%s', async (name, program) => {
    const { findings, doubts, gaps } = await audit(program)

    expect(findings.map(({ message }) => message)).toEqual([])
    expect(idsOf({ findings, doubts }).doubts).toEqual(DOUBTS[name] ?? [])
    expect(gaps).toEqual([])
  })
})

const sweep = async (name) => idsOf(await audit({ ...pairs[name].buggy, runs: 0 }))

describe('the sweep finds the slip, under its released id', () => {
  test.each([
    ['username check', 'race', 'race:name/typed:GET /api/usernames/:name'],
    ['coupon', 'stuck', 'stuck:COUPON_APPLY:PUT /api/order/coupon:answered'],
    ['currency rate from state$', 'crash', 'crash:currency/chosen:rates.get'],
    ['departure board', 'leak', 'leak:BOARD_OPEN:GET /api/departures/:station'],
    ['invitations', 'lostWrite', 'lostWrite:invite/clicked:team.invite'],
    ['car models', 'race', 'race:MAKE_PICKED:listModels:overtaken'],
    ['progress bar counter', 'stuck', 'stuck:NAVIGATE:GET /api/help/:slug:cancelled'],
    ['rename dialog', 'crash', 'crash:rename/submitted:api.updateName:throws'],
    ['config gate', 'stuck', 'stuck:STORES_WANTED:unsent'],
  ])('%s: %s', async (name, kind, id) => {
    expect(await sweep(name)).toEqual({ findings: [[kind, id]], doubts: [] })
  })

  // The page shows these only after a failure, and then only in a message or a status.
  test.each([
    ['playlist order', 'MOVE_TO_TOP:PUT /api/playlist/order'],
    ['donation', 'gift/submitted:POST /api/donations'],
  ])('%s: a doubt, which the id of the race still accepts', async (name, id) => {
    expect(await sweep(name)).toEqual({
      findings: [],
      doubts: [['lateFailure', `lateFailure:${id}`]],
    })
    expect(await audit({ ...pairs[name].buggy, runs: 0, ignore: [`race:${id}`] })).toMatchObject({
      doubts: [],
      unusedIgnores: [],
    })
  })

  test('kitchen timer: a doubt', async () => {
    expect(await sweep('kitchen timer')).toEqual({
      findings: [],
      doubts: [['stoppedForGood', 'stoppedForGood:PAUSE']],
    })
  })
})

describe('a slip whose wrong state every timing agrees on is not seen', () => {
  test.each(['live auction', 'typing indicators'])('%s', async (name) => {
    expect(await sweep(name)).toEqual({ findings: [], doubts: [] })
  })
})
