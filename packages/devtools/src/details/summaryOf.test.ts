import { expect, test } from 'vitest'
import { summaryOf } from './summaryOf.ts'

test.each([
  [{ type: 'TYPED', payload: 'owls', meta: 1 }, 'TYPED "owls"'],
  [{ type: 'TYPED', query: 'owls' }, 'TYPED { query: "owls" }'],
  [{ type: 'CLEARED' }, 'CLEARED'],
])('%j is summed up with its data', (action, summary) => {
  expect(summaryOf(action)).toBe(summary)
})
