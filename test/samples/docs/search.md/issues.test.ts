import { simulateAsync } from '@epickit/testing'
import type { Action } from 'redux'
import { expect, test } from 'vitest'
import { issues } from './issues'

function user(name: string | null = null, { type }: Action<string>) {
  if (type === 'signedIn') return 'someone'
  return type === 'signedOut' ? null : name
}

test('the text waits for sign-in, and nothing is left for the next user', async () => {
  const run = await simulateAsync({
    epic: issues.epic,
    reducer: { issues: issues.reducer, user },
    network: { 'GET /api/issues': { body: { items: [{ id: 'secret' }] } } },
    input: [
      [0, issues.actions.queryChanged('crash')],
      [1000, { type: 'signedIn' }],
      [2000, { type: 'signedOut' }],
      [3000, { type: 'signedIn' }],
    ],
  })
  const counts = [999, 1999, 2000, 4000].map((at) => run.stateAt(at).issues.items.length)

  expect(counts).toEqual([0, 1, 0, 0])
})
