// Correct programs that a naive checker would flag, and pairs with and without one slip.
// Models that had not seen the checks wrote them.
import { describe, expect, test } from 'vitest'
import { audit } from '../../src/index.ts'
import { kindsOf } from '../auditing.ts'
import { background } from './background.ts'
import { pairs } from './pairs.ts'
import { reading } from './reading.ts'
import { writing } from './writing.ts'

const correct = [
  ...Object.entries({ ...reading, ...writing, ...background }),
  ...Object.entries(pairs).map(([name, pair]) => [name, pair.correct]),
]

/** The list of thumbnails that failed is in the order of their failures. */
const DOUBTS = { 'thumbnails fetched in batches': ['listOrder'] }

describe('a correct program has no finding', () => {
  test.each(correct)('%s', async (name, program) => {
    const { findings, doubts, gaps } = await audit(program)

    expect(findings.map(({ message }) => message)).toEqual([])
    expect(doubts.map(({ kind }) => kind)).toEqual(DOUBTS[name] ?? [])
    expect(gaps).toEqual([])
  })
})

// The auction's and the typing indicators' slips give a wrong state that every timing agrees on.
describe('the sweep finds the slip', () => {
  test.each([
    ['username check', 'race'],
    ['coupon', 'stuck'],
    ['currency rate from state$', 'crash'],
    ['departure board', 'leak'],
    ['playlist order', 'race'],
    ['invitations', 'lostWrite'],
    ['car models', 'race'],
    ['donation', 'race'],
    ['kitchen timer', 'stoppedForGood'],
    ['progress bar counter', 'stuck'],
    ['rename dialog', 'crash'],
    ['config gate', 'stuck'],
  ])('%s: %s', async (name, kind) => {
    expect(kindsOf(await audit({ ...pairs[name].buggy, runs: 0 }))).toContain(kind)
  })
})
