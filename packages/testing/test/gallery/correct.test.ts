// Correct programs that a naive checker would flag. A model that had not seen the checks wrote them.
import { expect, test } from 'vitest'
import { audit } from '../../src/index.ts'
import { background } from './correct/background.ts'
import { reading } from './correct/reading.ts'
import { writing } from './correct/writing.ts'

const programs = Object.entries({ ...reading, ...writing, ...background })

/** The list of thumbnails that failed is in the order of their failures. */
const DOUBTS = { 'thumbnails fetched in batches': ['listOrder'] }

test.each(programs)('%s', async (name, program) => {
  const { findings, doubts, gaps } = await audit(program)

  expect(findings.map(({ message }) => message)).toEqual([])
  expect(doubts.map(({ kind }) => kind)).toEqual(DOUBTS[name] ?? [])
  expect(gaps).toEqual([])
})
